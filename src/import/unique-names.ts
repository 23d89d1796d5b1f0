/** Names that differ in more than case. An empty one becomes `column_3`, and a repeated one `name_2`. */
export function uniqueNames(names: readonly string[]): string[] {
  const given = new Set(names.map((name) => name.toLowerCase()));
  const used = new Set<string>();
  return names.map((name, i) => {
    const stem = name || `column_${i + 1}`;
    // A made-up name never takes one that a later column has in the file.
    const isTaken = (candidate: string): boolean =>
      used.has(candidate.toLowerCase()) || (candidate !== name && given.has(candidate.toLowerCase()));
    let unique = stem;
    for (let n = 2; isTaken(unique); n++) unique = `${stem}_${n}`;
    used.add(unique.toLowerCase());
    return unique;
  });
}

import { badTransform, quoted } from "./errors.ts";

/** Edits between two words, a swap of neighbours counting as one. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const change = a[i - 1] === b[j - 1] ? 0 : 1;
      row[j] = Math.min(previous[j] + 1, row[j - 1] + 1, previous[j - 1] + change);
      if (i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1]) row[j] = Math.min(row[j], older[j - 2] + 1);
    }
    [older, previous] = [previous, row];
  }
  return previous[b.length];
}

/** ` Did you mean "tags"?`, or nothing when no name is near. */
export function didYouMean(name: string, names: readonly string[]): string {
  let best: string | undefined;
  let least = Math.min(Math.floor(name.length * 0.4), 4) + 2;
  for (const candidate of names) {
    if (Math.abs(candidate.length - name.length) >= least || name.length > 200) continue;
    const edits = distance(name.toLowerCase(), candidate.toLowerCase());
    if (edits < least && edits < name.length) [best, least] = [candidate, edits];
  }
  return best === undefined ? "" : ` Did you mean ${quoted(best)}?`;
}

export const sameName = (a: string, b: string): boolean => a === b || a.toLowerCase() === b.toLowerCase();

/** The item with this name: the exact spelling if there is one, else in any case. */
export const findByName = <T extends { readonly name: string }>(items: readonly T[], name: string): T | undefined =>
  items.find((item) => item.name === name) ?? items.find((item) => sameName(item.name, name));

/** The message for a name that is not among `names`, with the nearest one or else the choices. */
export function unknownName(what: string, name: string, names: readonly string[]): string {
  const listed = `${names.slice(0, 12).map(quoted).join(", ")}${names.length > 12 ? ", ..." : ""}`;
  const choices = names.length > 0 ? ` The ${what}s are ${listed}.` : "";
  return `Unknown ${what} ${quoted(name)}.${didYouMean(name, names) || choices}`;
}

export function requireByName<T extends { readonly name: string }>(what: string, items: readonly T[], name: string): T {
  const found = findByName(items, name);
  if (found) return found;
  const names = items.map((item) => item.name);
  throw badTransform(unknownName(what, name, names));
}

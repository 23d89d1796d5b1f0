import { between, type CharSet, codePoint, MAX_CODE_POINT, union } from "./char-set.ts";

const known = new Map<string, CharSet>();
let everyCharacter: readonly string[] | undefined;

function textOf(first: number, last: number): string {
  const chunks: string[] = [];
  for (let start = first; start <= last; start += 1024) {
    const points: number[] = [];
    for (let point = start; point < start + 1024; point++) points.push(point);
    chunks.push(String.fromCodePoint(...points));
  }
  return chunks.join("");
}

/** The members of a RegExp class such as `\p{L}\p{Nd}`, read from the runtime's own Unicode tables. */
export function unicodeSet(members: string): CharSet {
  const cached = known.get(members);
  if (cached) return cached;
  const runs = new RegExp(`[${members}]{1,4096}`, "gu");
  // The cut keeps the last high surrogate from pairing with the first low one.
  everyCharacter ??= [textOf(0, 0xdbff), textOf(0xdc00, MAX_CODE_POINT)];
  const found = everyCharacter.flatMap((text) => text.match(runs) ?? []);
  const set = union(found.map((run) => between(codePoint(run), codePoint([...run.slice(-2)].at(-1) ?? run))));
  known.set(members, set);
  return set;
}

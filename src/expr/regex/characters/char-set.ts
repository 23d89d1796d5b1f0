type Range = readonly [first: number, last: number];

/** Code points, as sorted ranges that neither overlap nor touch. */
export type CharSet = readonly Range[];

export const MAX_CODE_POINT = 0x10ffff;

export const between = (first: number, last: number): CharSet => [[first, last]];

export const only = (point: number): CharSet => between(point, point);

export const codePoint = (character: string): number => character.codePointAt(0) ?? 0;

export function union(sets: readonly CharSet[]): CharSet {
  if (sets.length === 1) return sets[0];
  const merged: Range[] = [];
  for (const range of [...new Set(sets)].flat().sort((a, b) => a[0] - b[0])) {
    const previous = merged.at(-1);
    if (!previous || range[0] > previous[1] + 1) merged.push(range);
    else if (range[1] > previous[1]) merged[merged.length - 1] = [previous[0], range[1]];
  }
  return merged;
}

/** Each argument is one character, or the first and last of a range: `setOf("az", "_")`. */
export const setOf = (...ranges: string[]): CharSet =>
  union(ranges.map((range) => between(range.charCodeAt(0), range.charCodeAt(range.length - 1))));

export function complement(set: CharSet): CharSet {
  const gaps: Range[] = [];
  let next = 0;
  for (const [first, last] of set) {
    if (first > next) gaps.push([next, first - 1]);
    next = last + 1;
  }
  if (next <= MAX_CODE_POINT) gaps.push([next, MAX_CODE_POINT]);
  return gaps;
}

export const intersection = (a: CharSet, b: CharSet): CharSet => complement(union([complement(a), complement(b)]));

export function contains(set: CharSet, point: number): boolean {
  let low = 0;
  let high = set.length - 1;
  while (low <= high) {
    const middle = (low + high) >> 1;
    const range = set[middle];
    if (point < range[0]) high = middle - 1;
    else if (point > range[1]) low = middle + 1;
    else return true;
  }
  return false;
}

export const soleMember = (set: CharSet): number | undefined =>
  set.length === 1 && set[0][0] === set[0][1] ? set[0][0] : undefined;

/** Whether the code point is written in UTF-16 with surrogates, or is one. */
export const usesSurrogates = (point: number): boolean => point > 0xffff || (point >= 0xd800 && point <= 0xdfff);

export const holdsSurrogates = (set: CharSet): boolean =>
  set.some(([first, last]) => last > 0xffff || (first <= 0xdfff && last >= 0xd800));

export interface JavaMatch {
  /** Offsets in UTF-16 units. */
  readonly start: number;
  readonly end: number;
  /** Group 0 is the whole match. A group that took no part gives `undefined`. */
  group(index: number): string | undefined;
}

/** Finds the first match at or after `from`. `previousEnd` is where `\G` holds. Keeps nothing between calls. */
export type Searcher = (text: string, from: number, previousEnd: number) => JavaMatch | undefined;

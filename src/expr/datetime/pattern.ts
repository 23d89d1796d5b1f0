import { badTransform, quoted } from "../../types/errors.ts";

/** A run of one pattern letter, such as `yyyy`. */
export interface PatternField {
  readonly letter: string;
  readonly count: number;
}

/** Plain text, a field, or an optional section in square brackets. */
export type PatternPart = string | PatternField | PatternPart[];

/** How many times each letter may be repeated. */
const COUNTS: Readonly<Record<string, readonly number[]>> = {
  ...Object.fromEntries([..."aF"].map((letter) => [letter, [1]])),
  ...Object.fromEntries([..."dhHkKms"].map((letter) => [letter, [1, 2]])),
  ...Object.fromEntries([..."GMLEQqz"].map((letter) => [letter, [1, 2, 3, 4]])),
  ...Object.fromEntries([..."XxZ"].map((letter) => [letter, [1, 2, 3, 4, 5]])),
  D: [1, 2, 3],
  O: [1, 4],
  S: [1, 2, 3, 4, 5, 6, 7, 8, 9],
  V: [2],
  y: [1, 2, 3, 4, 5, 6],
};
const PIECE = /([A-Za-z])\1{0,10}|'[^']*(?:''[^']*)*'|[^A-Za-z'[\]{}#]+|./gs;
const MAX_LENGTH = 1000;

export const patternFault = (pattern: string, fault: string): Error =>
  badTransform(`In the datetime pattern ${quoted(pattern)}, ${fault}`);

function fieldOf(pattern: string, run: string): PatternField {
  const [letter] = run;
  if (COUNTS[letter]?.includes(run.length)) return { letter, count: run.length };
  const advice = letter === "Y" ? "Write y for the year." : "Put plain letters in single quotes.";
  throw patternFault(pattern, `${quoted(run)} is not a field that Spark accepts. ${advice}`);
}

/** The parts of one of Spark's datetime patterns, which are a subset of Java's. */
export function parsePattern(pattern: string): PatternPart[] {
  if (pattern.length > MAX_LENGTH) throw patternFault(pattern, `there are more than ${MAX_LENGTH} characters.`);
  const open: PatternPart[][] = [[]];
  for (const [piece, letter] of pattern.matchAll(PIECE)) {
    const parts = open[open.length - 1];
    if (letter) parts.push(fieldOf(pattern, piece));
    else if (piece === "[") {
      open.push([]);
      parts.push(open[open.length - 1]);
    } else if (piece === "]" && open.length > 1) open.pop();
    else if ("]'{}#".includes(piece[0]) && piece.length === 1) throw patternFault(pattern, `${piece} is out of place.`);
    else if (piece[0] === "'") parts.push(piece === "''" ? "'" : piece.slice(1, -1).replaceAll("''", "'"));
    else parts.push(piece);
  }
  return open[0];
}

export const isField = (part: PatternPart | undefined): part is PatternField =>
  typeof part === "object" && !Array.isArray(part);

export const fieldsIn = (parts: readonly PatternPart[]): PatternField[] =>
  parts.flatMap((part) => (typeof part === "string" ? [] : isField(part) ? [part] : fieldsIn(part)));

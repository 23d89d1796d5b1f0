import { between, type CharSet, codePoint, only, union } from "./char-set.ts";
import { unicodeSet } from "./unicode-set.ts";

/** Which letters match their other case: none, those of ASCII under `(?i)`, or all under `(?iu)`. */
export type CaseRule = "exact" | "ascii" | "unicode";

interface CasedLetter {
  readonly point: number;
  readonly upper: number;
  readonly folded: number;
}

/** Java maps one character to one character, where JavaScript turns "ß" into "SS". */
function toUpper(point: number): number {
  const upper = [...String.fromCodePoint(point).toUpperCase()];
  if (upper.length === 1) return codePoint(upper[0]);
  // Greek letters with a subscript iota have a one-character capital nearby.
  if (point >= 0x1f80 && point <= 0x1faf) return point | 8;
  return point === 0x1fb3 || point === 0x1fc3 || point === 0x1ff3 ? point + 9 : point;
}

/** The one character that stands for all the cases of `point`. */
export function foldCase(point: number, rule: CaseRule): number {
  if (rule === "exact") return point;
  if (point < 0x80) return point >= 0x41 && point <= 0x5a ? point + 0x20 : point;
  return rule === "ascii" ? point : codePoint(String.fromCodePoint(toUpper(point)).toLowerCase());
}

const lettersOf = (set: CharSet): CasedLetter[] =>
  set
    .flatMap(([first, last]) => Array.from({ length: last - first + 1 }, (_, offset) => first + offset))
    .map((point) => ({ point, upper: toUpper(point), folded: foldCase(point, "unicode") }));

const ASCII_LETTERS = lettersOf(union([between(0x41, 0x5a), between(0x61, 0x7a)]));
let unicodeLetters: readonly CasedLetter[] | undefined;

function withLetters(set: CharSet, rule: CaseRule, accepts: (letter: CasedLetter) => boolean): CharSet {
  if (rule === "exact") return set;
  if (rule === "unicode") unicodeLetters ??= lettersOf(unicodeSet("\\p{Changes_When_Casemapped}"));
  const letters = (rule === "unicode" && unicodeLetters) || ASCII_LETTERS;
  return union([set, ...letters.filter(accepts).map((letter) => only(letter.point))]);
}

/** What a literal matches. Java lets "ß" match its capital only `inWord`: next to another literal. */
export function casesOfCharacter(point: number, rule: CaseRule, inWord: boolean): CharSet {
  if (point === 0xdf && !inWord) return only(point);
  const folded = foldCase(point, rule);
  return withLetters(only(point), rule, (letter) => letter.folded === folded);
}

export function casesOfRange(first: number, last: number, rule: CaseRule): CharSet {
  const inRange = (point: number): boolean => point >= first && point <= last;
  return withLetters(between(first, last), rule, (letter) => inRange(letter.upper) || inRange(letter.folded));
}

import { UNICODE_WORD } from "../characters/property-tables.ts";
import type { Scanner } from "./scanner.ts";
import type { Anchor } from "./tree.ts";

const TERMINATOR = "[\\n\\r\\x85\\u2028\\u2029]";
const NOT_INSIDE_CRLF = "(?!(?<=\\r)\\n)";

const anchor = (source: string, insidePair = false): Anchor => ({ kind: "anchor", source, insidePair });

export const TEXT_START = anchor("^");
export const TEXT_END = anchor("$");

/** `\Z`: the end of the text, or just before a terminator that ends it. */
export const lastLineEnd = (scanner: Scanner): Anchor =>
  anchor(scanner.has("d") ? "(?=\\n?$)" : `(?=(?:\\r\\n|${TERMINATOR})?$)${NOT_INSIDE_CRLF}`);

export function caret(scanner: Scanner): Anchor {
  if (!scanner.has("m")) return TEXT_START;
  return anchor(scanner.has("d") ? "(?<=^|\\n)(?!$)" : `(?<=^|${TERMINATOR})(?!$)${NOT_INSIDE_CRLF}`);
}

export function dollar(scanner: Scanner): Anchor {
  if (!scanner.has("m")) return lastLineEnd(scanner);
  return anchor(scanner.has("d") ? "(?=\\n|$)" : `(?=${TERMINATOR}|$)${NOT_INSIDE_CRLF}`);
}

/** Java 17 takes any letter or digit for part of a word, and also the accents that follow one. */
export function wordBoundary(scanner: Scanner, negated: boolean): Anchor {
  const word = scanner.has("U") ? `[${UNICODE_WORD}]` : "[\\p{L}\\p{Nd}_]";
  // Java's search for an accent's letter gives up at an astral character.
  const notAstral = "(?=[\\0-\\uffff])";
  const afterLetter = `(?<=${notAstral}[\\p{L}\\p{Nd}](?:${notAstral}\\p{Mn})*)`;
  const left = scanner.has("U") ? `(?<=${word})` : `(?<=${word})|(?<=\\p{Mn})${afterLetter}`;
  const right = scanner.has("U") ? word : `${word}|(?=\\p{Mn})${afterLetter}`;
  const [ifLeft, otherwise] = negated ? ["=", "!"] : ["!", "="];
  return anchor(`(?:(?=${left})(?${ifLeft}${right})|(?!${left})(?${otherwise}${right}))`, negated);
}

import type { ReadOptions } from "../options.ts";
import { firstRows, isBadlyClosed, parseText, type Syntax, type WrittenRow } from "./parse-text.ts";

const DELIMITERS = [",", ";", "\t", "|"];
/** R's `write.table` parts its cells with spaces, and quotes the names. */
const SPACED_NAMES = /^"[^"\n]*"(?: "[^"\n]*")+$/m;
const SCORED_ROWS = 60;

export const isFilled = (row: WrittenRow): boolean => row.some(({ text }) => text !== "");
const hasNumber = (row: WrittenRow): boolean => row.some(({ text }) => /^-?\d[\d.,]*$/.test(text));

/** Under a lone header, `a;b` is one value. A title is followed by a blank line, or by names over numbers. */
function isTitled(rows: readonly WrittenRow[], header: number): boolean {
  return !rows.slice(0, header).every(isFilled) || (!hasNumber(rows[header]) && rows.slice(header).some(hasNumber));
}

/** How well a delimiter cuts the rows to one width, from 0 to a little over 1. Rows above the table count against it. */
function evenness(all: readonly WrittenRow[]): number {
  const rows = all.filter(isFilled);
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  if (counts.size === 0) return 0;
  const [width, count] = [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
  const first = rows.findIndex((row) => row.length === width);
  if (rows[0].length === 1 && !isTitled(all, all.indexOf(rows[first]))) return 0;
  return count / (rows.length - first) - (first > 0 ? 0.2 + first / 100 : 0) + Math.min(width, 50) / 1000;
}

function bestDelimiter(sample: string, syntax: Syntax): string {
  if (SPACED_NAMES.exec(sample)?.index === 0) return " ";
  let best = syntax.delimiter;
  let bestScore = 0;
  for (const delimiter of new Set([syntax.delimiter, ...DELIMITERS])) {
    if (!sample.includes(delimiter)) continue;
    const score = evenness(firstRows(sample, { ...syntax, delimiter }, SCORED_ROWS));
    if (score > bestScore) [best, bestScore] = [delimiter, score];
  }
  return best;
}

/** Spark and MySQL write `\"` inside quotes, and many TSV files never quote at all. */
function bestQuoting(sample: string, standard: Syntax): Syntax {
  const isBroken = (syntax: Syntax): boolean => isBadlyClosed(parseText(sample, syntax).fault);
  if (!sample.includes('"') || !isBroken(standard)) return standard;
  const backslashed = { ...standard, escape: "\\" };
  if (sample.includes('\\"') && !isBroken(backslashed)) return backslashed;
  return standard.delimiter === "\t" ? { ...standard, quote: "" } : standard;
}

/** Works out what the options leave open. `usual` is the delimiter that the file's name suggests. */
export function detectSyntax(sample: string, usual: string, options: ReadOptions): Syntax {
  const { quote = '"', escape: escapeMark = quote || '"' } = options;
  const base: Syntax = { delimiter: usual, quote, escape: escapeMark, trim: !options.keepSpaces };
  const syntax = { ...base, delimiter: options.delimiter ?? bestDelimiter(sample, base) };
  return options.quote === undefined && options.escape === undefined ? bestQuoting(sample, syntax) : syntax;
}

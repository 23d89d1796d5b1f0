import type { WrittenCell, WrittenRow } from "./parse-text.ts";
import type { NullSpellings } from "./row-parser.ts";

/** MySQL, Hive and PostgreSQL's text format write a null so. */
const ESCAPED_NULL = "\\N";
/** R and phpMyAdmin quote all text, so these words without quotes are not text. */
const NULL_WORDS = ["NA", "NULL"];
const BARE_VALUE = /^(?:NA|NULL|NaN|-?Inf|true|false|\\N|[\d\s.,:+\-/eTZ]*)$/i;

/** What a file's way of quoting shows about the program that wrote it. */
interface WriterHabits {
  readonly nulls: NullSpellings;
  /** R's `write.table` starts each row with its name, and gives that column no header. */
  readonly hasRowNames: boolean;
  readonly isSingleColumn: boolean;
}

const isQuoted = (cell: WrittenCell): boolean => cell.isQuoted;

/** Whether each row has a name of its own in front of `width` cells, rather than a delimiter after them. */
function startWithNames(rows: readonly WrittenRow[], width: number): boolean {
  if (rows.length < 2 || !rows.every((row) => row.length === width + 1 && row[0].isQuoted)) return false;
  // The header itself may follow a title that has one cell less.
  if (rows[0].every(isQuoted) && rows[0][0].text !== "1") return false;
  return rows.some((row) => row[width].text !== "") && new Set(rows.map((row) => row[0].text)).size === rows.length;
}

/** `rows` are the file's first, without blank ones. */
export function writerHabits([header = [], ...rows]: readonly WrittenRow[]): WriterHabits {
  const cells = rows.flat();
  const bare = cells.filter((cell) => !cell.isQuoted).map(({ text }) => text);
  const quotesNames = header.every(isQuoted);
  const quotesAllText = bare.every((text) => BARE_VALUE.test(text)) && (quotesNames || bare.length === 0);
  const nulls = ["", ESCAPED_NULL, ...(quotesAllText && cells.some(isQuoted) ? NULL_WORDS : [])];
  // PostgreSQL, DuckDB and Spark write empty text as `""`. A program that quotes all text writes null that way too,
  // unless it is seen to have another spelling.
  const isEmptyText = !quotesAllText || bare.some((text) => nulls.includes(text));
  const isSingleColumn = header.length === 1 && cells.length === rows.length;
  return {
    nulls: { bare: nulls, quoted: isEmptyText || isSingleColumn ? [] : [""] },
    isSingleColumn,
    hasRowNames: quotesNames && startWithNames(rows, header.length),
  };
}

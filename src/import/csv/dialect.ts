import { CsvError, type Options, parse } from "csv-parse/sync";
import type { ReadOptions } from "../options.ts";
import { MAX_ROW_BYTES } from "../source-table.ts";

const DELIMITERS = [",", ";", "\t", "|"];
const SAMPLE_ROWS = 60;

interface Dialect {
  readonly delimiter: string;
  /** Empty when quotes are plain text. */
  readonly quote: string;
  readonly escape: string;
  readonly trim: boolean;
  /** 2 after a line that only names the delimiter. */
  readonly firstLine: number;
}

export const parserOptions = ({ delimiter, quote, escape: escapeMark, trim }: Dialect): Options => ({
  delimiter,
  quote: quote || false,
  escape: escapeMark,
  trim,
  record_delimiter: ["\r\n", "\n", "\r"],
  // The rows' widths are checked later, once the header is known.
  relax_column_count: true,
  max_record_size: MAX_ROW_BYTES,
});

/** The sample's rows, up to any fault in its quoting. */
function sampleRows(sample: string, settings: Options): { rows: string[][]; fault?: string } {
  const rows: string[][] = [];
  const keep = (cells: string[]): string[] => {
    rows.push(cells);
    return cells;
  };
  try {
    parse(sample, { ...settings, on_record: keep });
    return { rows };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return { rows, fault: error.code };
  }
}

const isFilled = (row: readonly string[]): boolean => row.some(Boolean);
const hasNumber = (row: readonly string[]): boolean => row.some((cell) => /^-?\d[\d.,]*$/.test(cell));

/** Under a lone header, `a;b` is one value. A title is followed by a blank line, or by names over numbers. */
function isTitled(rows: readonly string[][], header: number): boolean {
  return !rows.slice(0, header).every(isFilled) || (!hasNumber(rows[header]) && rows.slice(header).some(hasNumber));
}

/** How well a delimiter cuts the rows to one width, from 0 to a little over 1. Rows above the table count against it. */
function evenness(all: readonly string[][]): number {
  const rows = all.filter(isFilled);
  const counts = new Map<number, number>();
  for (const { length } of rows) if (length > 1) counts.set(length, (counts.get(length) ?? 0) + 1);
  if (counts.size === 0) return 0;
  const [width, count] = [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best));
  const first = rows.findIndex((row) => row.length === width);
  if (rows[0].length === 1 && !isTitled(all, all.indexOf(rows[first]))) return 0;
  return count / (rows.length - first) - (first > 0 ? 0.2 + first / 100 : 0) + Math.min(width, 50) / 1000;
}

function bestDelimiter(sample: string, dialect: Dialect): string {
  let best = dialect.delimiter;
  let bestScore = 0;
  for (const delimiter of new Set([dialect.delimiter, ...DELIMITERS])) {
    const settings = { ...parserOptions(dialect), delimiter, relax_quotes: true, to: SAMPLE_ROWS };
    const score = evenness(sampleRows(sample, settings).rows);
    if (score > bestScore) [best, bestScore] = [delimiter, score];
  }
  return best;
}

/** Spark and MySQL write `\"` inside quotes, and many TSV files never quote at all. */
function bestQuoting(sample: string, standard: Dialect): Dialect {
  const isBroken = (dialect: Dialect): boolean =>
    /CLOSING_QUOTE/.test(sampleRows(sample, parserOptions(dialect)).fault ?? "");
  if (!sample.includes('"') || !isBroken(standard)) return standard;
  const backslashed = { ...standard, escape: "\\" };
  if (sample.includes('\\"') && !isBroken(backslashed)) return backslashed;
  return standard.delimiter === "\t" ? { ...standard, quote: "" } : standard;
}

/** Works out what the options leave open. `usual` is the delimiter that the file's name suggests. */
export function detectDialect(text: string, usual: string, options: ReadOptions): Dialect {
  const declared = /^"?sep=(.)"?[,;\t]*[\r\n]/i.exec(text)?.[1];
  const firstLine = declared ? 2 : 1;
  const sample = text
    .split(/\r\n|\n|\r/)
    .slice((options.headerRow ?? firstLine) - 1)
    .join("\n");
  const { quote = '"', escape: escapeMark = quote || '"' } = options;
  const base: Dialect = { delimiter: usual, quote, escape: escapeMark, trim: !options.keepSpaces, firstLine };
  const dialect = { ...base, delimiter: options.delimiter ?? declared ?? bestDelimiter(sample, base) };
  return options.quote === undefined && options.escape === undefined ? bestQuoting(sample, dialect) : dialect;
}

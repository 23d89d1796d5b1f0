import { CsvError, type Options, parse } from "csv-parse/sync";
import { MAX_ROW_BYTES } from "../source-table.ts";

export interface Syntax {
  readonly delimiter: string;
  /** Empty when quotes are plain text. */
  readonly quote: string;
  readonly escape: string;
  /** Drops the spaces around cells. */
  readonly trim: boolean;
}

export interface WrittenCell {
  readonly text: string;
  readonly isQuoted: boolean;
}

export type WrittenRow = readonly WrittenCell[];

export const parserOptions = ({ delimiter, quote, escape: escapeMark, trim }: Syntax): Options => ({
  delimiter,
  quote: quote || false,
  escape: escapeMark,
  trim,
  record_delimiter: ["\r\n", "\n", "\r"],
  // The rows' widths are checked later, once the header is known.
  relax_column_count: true,
  // `5" pipe` needs no quoting.
  relax_quotes: true,
  max_record_size: MAX_ROW_BYTES,
});

export const isBadlyClosed = (fault: CsvError | undefined): boolean => fault?.code.includes("CLOSING_QUOTE") ?? false;

function parseUntilFault(text: string, options: Options): { rows: WrittenRow[]; fault?: CsvError } {
  const rows: WrittenRow[] = [];
  let row: WrittenCell[] = [];
  try {
    parse(text, {
      ...options,
      cast: (cell, { quoting }) => row.push({ text: cell, isQuoted: quoting }),
      on_record() {
        rows.push(row);
        row = [];
        return null;
      },
    });
    return { rows };
  } catch (error) {
    if (!(error instanceof CsvError)) throw error;
    return { rows, fault: error };
  }
}

/** The rows of a short text, up to any fault in its quoting. Asking which cells are quoted makes the parser slow. */
export function parseText(text: string, syntax: Syntax): { rows: WrittenRow[]; fault?: CsvError } {
  const options = parserOptions(syntax);
  // Relaxed quotes also let an unclosed one swallow rows, so they come second.
  const strict = parseUntilFault(text, { ...options, relax_quotes: false });
  return strict.fault?.code === "INVALID_OPENING_QUOTE" ? parseUntilFault(text, options) : strict;
}

/** A sample's first rows, however it is quoted. */
export const firstRows = (sample: string, syntax: Syntax, count: number): WrittenRow[] =>
  parseUntilFault(sample, { ...parserOptions(syntax), to: count }).rows;

export const FORMATS = ["csv", "tsv", "json", "jsonl", "xlsx", "parquet"] as const;
export const DECIMAL_MARKS = [".", ","] as const;
export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;

export type Format = (typeof FORMATS)[number];
export type DecimalMark = (typeof DECIMAL_MARKS)[number];
export type DateOrder = (typeof DATE_ORDERS)[number];

/** Each of these settles something that is otherwise worked out from the file. */
export interface ReadOptions {
  readonly format?: Format;
  /** A WHATWG label, such as `windows-1251` or `shift_jis`. */
  readonly encoding?: string;
  readonly delimiter?: string;
  /** The empty string means that no character quotes. */
  readonly quote?: string;
  readonly escape?: string;
  readonly decimal?: DecimalMark;
  readonly dateOrder?: DateOrder;
  /** False when no row holds the column names. */
  readonly header?: boolean;
  /** These three count from 1, as a text editor counts lines and a spreadsheet rows. */
  readonly headerRow?: number;
  readonly firstRow?: number;
  readonly lastRow?: number;
  /** Fills a short row with nulls, where it would be refused. */
  readonly padRows?: boolean;
  readonly keepSpaces?: boolean;
  /** Cell texts that mean null in any column. */
  readonly nulls?: readonly string[];
  readonly sheet?: string;
  /** Keys joined by dots, or `.` for the whole document. */
  readonly jsonPath?: string;
  /** Told of each guess that changed what was read, such as a title left out. */
  readonly onNote?: (note: string) => void;
}

export interface Progress {
  readonly phase: "reading" | "loading";
  /** How much of the file the current pass has read, from 0 to 1. */
  readonly fraction: number;
}

export interface ImportOptions extends ReadOptions {
  /** The file's name without its extensions, unless given. */
  readonly table?: string;
  /** The types of some or all columns: `id INT, tags ARRAY<STRING>`. */
  readonly schema?: string;
  /** Tables that earlier files have made. A table that would have one of these names is numbered instead. */
  readonly takenNames?: readonly string[];
  readonly mode?: "create" | "append" | "replace";
  readonly onProgress?: (progress: Progress) => void;
}

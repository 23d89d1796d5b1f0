import type { DataType } from "../types/data-type.ts";
import { badValue, ReshapeError } from "../types/errors.ts";
import type { Value } from "../types/value.ts";

/** A row as the file holds it. Cells past its end are null. */
export interface SourceRow {
  /** The line, or a sheet's row, on which it starts. */
  readonly line: number;
  readonly cells: readonly Value[];
}

export type RowBatches = AsyncIterable<readonly SourceRow[]>;

/** Turns a column's cells into values of one type. */
export interface CellReader {
  readonly type: DataType;
  read(cell: Exclude<Value, null>): Value;
}

export interface SourceColumn {
  /** Empty when the file gives none. */
  readonly name: string;
  /** Where the column is among a row's cells. */
  readonly index: number;
  /** Reads the column as the declared type, or else as the type that its cells suggest. */
  reader(declared: DataType | undefined): CellReader;
}

/** What every format's reader gives, after one pass over the file to find the columns. */
export interface SourceTable {
  /** The sheet or key that holds the table, in a file that can hold several. */
  readonly part?: string;
  readonly columns: readonly SourceColumn[];
  readonly rowCount: number;
  /** Reads the rows again. */
  rows(): RowBatches;
  /** How a message names a row, given its line and its number among the rows. */
  place(line: number, ordinal: number): string;
}

/** The error to throw on: a coded one now starts with the place where it arose. */
export const located = (place: string, error: unknown): unknown =>
  error instanceof ReshapeError ? new ReshapeError(error.code, `${place}: ${error.message}`) : error;

/** A library's complaint about a file, as a coded error. */
export function damaged(what: string, error: unknown): unknown {
  if (error instanceof ReshapeError || !(error instanceof Error)) return error;
  return badValue(`The ${what} is damaged or cut short (${error.message}). Save or download it again.`);
}

/** The most that one row may take, so that a quote left open cannot fill the memory. */
export const MAX_ROW_BYTES = 64 * 2 ** 20;

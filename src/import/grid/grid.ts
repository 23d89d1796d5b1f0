import type { Cell } from "../cells/conventions.ts";

export interface GridRow {
  readonly line: number;
  readonly cells: readonly (Cell | null)[];
}

/** Rows of cells with no structure yet, as a CSV file and a sheet both are. */
export interface Grid {
  /** What a message calls a row: `line`, or `sheet "Sales", row`. */
  readonly unit: string;
  /** Set for a text file, all of whose rows should have as many cells as the header. */
  readonly delimiter?: string;
  /** The rows that are not blank, from line `first` to line `last`. */
  rows(first: number, last: number): AsyncIterable<readonly GridRow[]>;
}

export const isFilled = (cell: Cell | null): cell is Cell => cell !== null && cell !== "";

export const filledCells = (row: GridRow): Cell[] => row.cells.filter(isFilled);

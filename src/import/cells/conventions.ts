import type { DataType } from "../../types/data-type.ts";
import type { DateOrder, DecimalMark, ReadOptions } from "../options.ts";
import type { CellReader } from "../source-table.ts";

/** A cell of a CSV file or a sheet that is not null. Only a sheet has numbers. */
export type Cell = string | number;

/** What a table's columns share: one that proves how it writes numbers or dates settles the others. */
export class Conventions {
  readonly options: ReadOptions;
  /** The character between cells, in a text file. */
  readonly delimiter: string | undefined;
  /** What a message calls the place of a cell. */
  readonly unit: string;
  readonly decimalMarks = new Set<DecimalMark>();
  readonly dateOrders = new Set<DateOrder>();

  constructor(options: ReadOptions, unit = "line", delimiter?: string) {
    this.options = options;
    this.unit = unit;
    this.delimiter = delimiter;
  }
}

/** One theory of what a column holds, kept until a cell disproves it. */
export interface Guess {
  accepts(cell: Cell, line: number): boolean;
  /** Tells the table's conventions what this column has proved. */
  vote?(): void;
  /** How to read the column, or undefined if it had better stay text. */
  reader(name: string, declared?: DataType): CellReader | undefined;
}

import { CellColumn } from "../cells/cell-column.ts";
import type { Conventions } from "../cells/conventions.ts";
import type { GridRow } from "./grid.ts";
import { isTotalsRow, isUnitsRow } from "./margin-rows.ts";

/** The lines from `first` to `last` hold the data. */
export interface Extent {
  first: number;
  last: number;
}

/** Feeds a grid's rows to its columns. The first and last wait until the rest show whether they are data. */
export class Survey {
  readonly columns: CellColumn[] = [];
  rowCount = 0;
  private readonly top: GridRow;
  private readonly conventions: Conventions;
  private first: GridRow | undefined;
  private last: GridRow | undefined;

  constructor(top: GridRow, conventions: Conventions) {
    this.top = top;
    this.conventions = conventions;
    this.widen(top);
  }

  push(row: GridRow): void {
    this.widen(row);
    if (this.last) this.add(this.last);
    // Only a row without digits can be units, and any other should be the first that a message cites.
    if (this.rowCount === 0 && !this.first && !/\d/.test(row.cells.join())) this.first = row;
    else this.last = row;
  }

  /** Narrows `extent` to leave out a row of units and a row of totals. */
  finish(extent: Extent): void {
    const { first, last, columns } = this;
    const { options, unit } = this.conventions;
    if (last && options.lastRow === undefined && this.rowCount > 1 && isTotalsRow(last, columns)) {
      options.onNote?.(`Left out the totals on ${unit} ${last.line}. To keep them, pass --last-row ${last.line}.`);
      extent.last = last.line - 1;
    } else if (last) this.add(last);
    if (first && options.firstRow === undefined && isUnitsRow(first, columns)) {
      options.onNote?.(`Left out the units on ${unit} ${first.line}. To keep them, pass --first-row ${first.line}.`);
      extent.first = first.line + 1;
    } else if (first) this.add(first);
    for (const column of columns) column.vote();
  }

  private add({ line, cells }: GridRow): void {
    this.rowCount++;
    for (let i = 0; i < cells.length; i++) {
      const cell = cells[i];
      if (cell !== null) this.columns[i].add(cell, line);
    }
  }

  private widen({ cells }: GridRow): void {
    for (let i = this.columns.length; i < cells.length; i++) {
      const cell = this.conventions.options.header === false ? null : this.top.cells[i];
      const name = String(cell ?? "").replace(/[\s\0]+/g, " ");
      this.columns.push(new CellColumn(name.trim(), i, this.conventions));
    }
  }
}

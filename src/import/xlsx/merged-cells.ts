import type { Cell } from "../cells/conventions.ts";
import type { GridRow } from "../grid/grid.ts";
import type { ZipArchive } from "../input/zip-archive.ts";
import { columnIndex } from "./column-index.ts";

const MERGE = /mergeCell\s+ref=["'](([A-Z]+)(\d+):[A-Z]+(\d+))["']/g;

/** Cells that are merged over several rows. Only the first row stores their value. */
export interface TallCell {
  /** As the sheet names it: `A2:A4`. */
  readonly range: string;
  readonly column: number;
  readonly first: number;
  readonly last: number;
}

/** A sheet lists its merges after its rows. Searching its text for them is far quicker than parsing it once more. */
export async function findTallCells(archive: ZipArchive, path: string): Promise<TallCell[]> {
  const found: TallCell[] = [];
  let rest = "";
  for await (const chunk of archive.chunks(path)) {
    const text = rest + chunk.toString("latin1");
    const end = text.lastIndexOf(">") + 1;
    for (const [, range, column, first, last] of text.slice(0, end).matchAll(MERGE)) {
      if (first !== last) found.push({ range, column: columnIndex(column), first: Number(first), last: Number(last) });
    }
    rest = text.slice(end);
  }
  return found.sort((a, b) => a.first - b.first);
}

/** Gives each row of a sheet, in order, the values of the tall cells that reach down into it. */
export function tallCellFiller(tallCells: readonly TallCell[]): (row: GridRow) => GridRow {
  let next = 0;
  let open: (TallCell & { readonly value: Cell | null })[] = [];
  return (row) => {
    for (; next < tallCells.length && tallCells[next].first <= row.line; next++) {
      const tall = tallCells[next];
      if (tall.first === row.line) open.push({ ...tall, value: row.cells[tall.column] ?? null });
    }
    open = open.filter(({ last, value }) => last >= row.line && value !== null);
    if (open.length === 0) return row;
    const cells = [...row.cells];
    for (const { column, value } of open) cells[column] = value;
    return { line: row.line, cells: Array.from(cells, (cell) => cell ?? null) };
  };
}

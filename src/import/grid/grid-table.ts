import { badTransform, badValue, quoted } from "../../types/errors.ts";
import { MAX_COLUMNS } from "../../types/table.ts";
import { Conventions } from "../cells/conventions.ts";
import type { ReadOptions } from "../options.ts";
import type { SourceTable } from "../source-table.ts";
import { findHeader } from "./find-header.ts";
import { filledCells, type Grid, type GridRow, isFilled } from "./grid.ts";
import { repeatsHeader } from "./margin-rows.ts";
import { type Extent, Survey } from "./survey.ts";

const SAMPLE_ROWS = 60;

async function firstRows(grid: Grid, { first, last }: Extent): Promise<GridRow[]> {
  let rows: GridRow[] = [];
  for await (const batch of grid.rows(first, last)) {
    rows = rows.concat(batch.slice(0, SAMPLE_ROWS - rows.length));
    if (rows.length === SAMPLE_ROWS) break;
  }
  return rows;
}

/** The row that sets the table's width: its header, or without one its first row. */
function topRow(grid: Grid, sample: readonly GridRow[], { header, headerRow, onNote }: ReadOptions): GridRow {
  if (header === false) return sample[0];
  if (headerRow === undefined) {
    const found = findHeader(sample, grid.unit);
    if (found !== sample[0]) {
      const title = quoted(String(filledCells(sample[0])[0]));
      onNote?.(
        `The column names are on ${grid.unit} ${found.line}. Left out what is above, from ${title}; see --header-row.`,
      );
    }
    return found;
  }
  if (sample[0].line !== headerRow) throw badTransform(`--header-row: ${grid.unit} ${headerRow} is blank.`);
  return sample[0];
}

/** In a text file, a row of another width than the top row has lost or gained a delimiter. */
function checkWidth({ line, cells }: GridRow, top: GridRow, options: ReadOptions): void {
  const width = top.cells.length;
  if (cells.length === width) return;
  const counts = `The row has ${cells.length} ${cells.length === 1 ? "cell" : "cells"}, but line ${top.line} has ${width}.`;
  const extra = cells.findIndex((cell, i) => i >= width && isFilled(cell));
  if (extra >= 0) {
    throw badValue(
      `line ${line}, column ${extra + 1}: ${counts} Quote cells that hold the delimiter, or pass --delimiter or --header-row.`,
    );
  }
  const lacking = top.cells.findIndex((cell, i) => i >= cells.length && isFilled(cell));
  if (lacking < 0 || options.padRows) return;
  const column = options.header === false ? lacking + 1 : quoted(String(top.cells[lacking]));
  throw badValue(
    `line ${line}, column ${column}: ${counts} Pass --pad-rows to fill it with nulls, or --last-row ${line - 1} if it is a footer.`,
  );
}

/** The first pass over a grid: finds its header, its data and its columns. Undefined if it has no cells. */
export async function gridTable(grid: Grid, options: ReadOptions): Promise<SourceTable | undefined> {
  const hasHeader = options.header !== false;
  const start = (hasHeader ? options.headerRow : options.firstRow) ?? 1;
  const extent: Extent = { first: start, last: options.lastRow ?? Number.POSITIVE_INFINITY };
  const sample = await firstRows(grid, extent);
  if (sample.length === 0) return undefined;
  const top = topRow(grid, sample, options);
  extent.first = Math.max(options.firstRow ?? 1, hasHeader ? top.line + 1 : top.line);

  const nulls = new Set<unknown>(options.nulls);
  const withNulls = ({ line, cells }: GridRow): GridRow => ({
    line,
    cells: cells.map((cell) => (nulls.has(String(cell)) ? null : cell)),
  });
  let firstRepeat: number | undefined;
  function isData(row: GridRow): boolean {
    if (row.line < extent.first) return false;
    const isRepeat = hasHeader && options.firstRow === undefined && repeatsHeader(row, top);
    if (isRepeat) firstRepeat ??= row.line;
    return !isRepeat;
  }
  async function* rows(): AsyncGenerator<readonly GridRow[]> {
    // Reading starts at the top row, since the next line may be the middle of a header that has line breaks.
    for await (const batch of grid.rows(top.line, extent.last)) {
      const data = batch.filter(isData);
      yield nulls.size > 0 ? data.map(withNulls) : data;
    }
  }

  const survey = new Survey(top, new Conventions(options, grid.unit, grid.delimiter));
  for await (const batch of rows()) {
    for (const row of batch) {
      if (grid.delimiter) checkWidth(row, top, options);
      survey.push(row);
    }
  }
  if (firstRepeat) {
    options.onNote?.(
      `Left out repeats of the header, from ${grid.unit} ${firstRepeat}. To keep them, pass --first-row ${extent.first}.`,
    );
  }
  survey.finish(extent);
  // Without a header, columns are known by position, so an empty one in the middle must stay.
  const columns = survey.columns.filter(
    (column) => column.name !== "" || !column.isEmpty || (!hasHeader && column.index < top.cells.length),
  );
  if (columns.length > MAX_COLUMNS)
    throw badValue(`There are ${columns.length} columns, and a table can have ${MAX_COLUMNS}.`);
  return { columns, rowCount: survey.rowCount, rows, place: (line) => `${grid.unit} ${line}` };
}

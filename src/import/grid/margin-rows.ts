import type { CellColumn } from "../cells/cell-column.ts";
import { filledCells, type GridRow, isFilled } from "./grid.ts";

const UNIT =
  /^(?:\[\D+\]|\(\D+\)|[-%‰\p{Sc}]|°[CF]?|USD|EUR|GBP|min|h|pcs|ppm|[kcmµnMG]?(?:[gmslLWVAJN]|Wh|Hz|Pa)[²³]?(?:\/\p{L}+[²³]?)?)$/u;
const TOTAL = /^(?:grand )?(?:totals?|totale|totaal|sum|summe|gesamt|итого|合計|合计):?$/i;

/** A row under the header that only has units such as `kg`, each above a column of numbers. */
export function isUnitsRow({ cells }: GridRow, columns: readonly CellColumn[]): boolean {
  const isUnit = (cell: GridRow["cells"][number], i: number): boolean =>
    UNIT.test(String(cell)) && columns[i].isTyped();
  return columns.length > 1 && cells.some(isFilled) && cells.every((cell, i) => !isFilled(cell) || isUnit(cell, i));
}

/** The header again, as where files were joined or a report breaks its pages. */
export const repeatsHeader = ({ cells }: GridRow, header: GridRow): boolean =>
  cells.length > 1 && header.cells.every((name, i) => (cells[i] ?? null) === name);

/** A last row that is labelled as a total, and is one. A firm named Total does not add up. */
export function isTotalsRow(row: GridRow, columns: readonly CellColumn[]): boolean {
  if (!TOTAL.test(String(filledCells(row)[0]))) return false;
  return row.cells.some((cell, i) => isFilled(cell) && columns[i].isTyped() && columns[i].numbers.addsUpTo(cell));
}

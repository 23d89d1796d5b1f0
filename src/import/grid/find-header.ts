import { badValue } from "../../types/errors.ts";
import { isMissing } from "../cells/cell-column.ts";
import type { Cell } from "../cells/conventions.ts";
import { parseDate } from "../cells/parse-date.ts";
import { toNumeral } from "../cells/parse-number.ts";
import { filledCells, type GridRow } from "./grid.ts";

type CellKind = "number" | "date" | "text" | undefined;

function kindOf(cell: Cell | null | undefined): CellKind {
  if (cell === null || cell === undefined || isMissing(cell)) return undefined;
  if (typeof cell === "number" || (toNumeral(cell, ".") ?? toNumeral(cell, ",")) !== undefined) return "number";
  return (parseDate(cell, "dmy") ?? parseDate(cell, "mdy")) === undefined ? "text" : "date";
}

/** The one kind that a column's cells have, if they agree. */
function columnKind(rows: readonly GridRow[], index: number): CellKind {
  const kinds = new Set(rows.map((row) => kindOf(row.cells[index])).filter(Boolean));
  return kinds.size > 1 ? "text" : [...kinds][0];
}

/** Years name columns too. */
const isName = (cell: Cell): boolean => kindOf(cell) === "text" || /^(19|20)\d\d$/.test(String(cell));

const isComment = (row: GridRow): boolean => /^#\s/.test(String(row.cells[0]));

/** Whether the rows before `rows[at]`, which all have fewer cells than it, are a title and not the table's start. */
function followsTitle(rows: readonly GridRow[], at: number, widestAbove: number): boolean {
  const row = rows[at];
  const above = rows[at - 1];
  const filled = filledCells(row);
  // `Sales in May,,` is a title, where `name,,` may be a header with two names missing.
  const isProse = /[\s:]/.test(String(filledCells(above)[0]));
  const isSetOff =
    row.line > above.line + 1 || above.cells.length === 1 || (isProse && widestAbove * 2 < filled.length);
  if (widestAbove === 1 && filled.length > 2 && isSetOff) return isName(filled[0]) || above.cells.length === 1;
  if (!filled.every(isName) || (widestAbove > 2 && widestAbove * 3 >= filled.length * 2)) return false;
  const below = rows.slice(at + 1);
  // One long row between two that agree has stray delimiters.
  if (!isSetOff && below[0]?.cells.length === above.cells.length && row.cells.length > above.cells.length) return false;
  const headsData = (cell: Cell | null, i: number): boolean =>
    kindOf(cell) === "text" && ["number", "date"].includes(columnKind(below, i) ?? "");
  return isSetOff || row.cells.some(headsData);
}

/** Where names follow comment lines, or else 0: NumPy starts its header with `# ` too. */
function afterComments(rows: readonly GridRow[]): number {
  const at = rows.findIndex((row) => !isComment(row));
  const isHeader = at > 0 && filledCells(rows[at]).every(isName);
  return isHeader && (at > 1 || rows[0].cells.length !== rows[at].cells.length) ? at : 0;
}

/** A row is data if it has numbers or dates just where the rows below it do. */
function looksLikeData(row: GridRow, below: readonly GridRow[]): boolean {
  const values = filledCells(row).filter((cell) => !isName(cell) && !isMissing(cell));
  // pandas numbers its columns when they have no names.
  if (values.length === 0 || below.length === 0 || (values.length > 1 && values.every((cell, i) => Number(cell) === i)))
    return false;
  return row.cells.every((cell, i) => [undefined, columnKind(below, i) ?? kindOf(cell)].includes(kindOf(cell)));
}

/** The row of column names among a grid's first rows: the first, unless a title or export details come before. */
export function findHeader(rows: readonly GridRow[], unit: string): GridRow {
  let header = afterComments(rows);
  let widest = filledCells(rows[header]).length;
  for (let at = header + 1; at < Math.min(rows.length, 30); at++) {
    const width = filledCells(rows[at]).length;
    if (width > widest && followsTitle(rows, at, widest)) header = at;
    widest = Math.max(widest, width);
  }
  const { line } = rows[header];
  if (looksLikeData(rows[header], rows.slice(header + 1))) {
    throw badValue(
      `${unit} ${line}: This looks like data, not column names. Pass --no-header if it is data, ` +
        `or --header-row ${line} if it holds the names.`,
    );
  }
  return rows[header];
}

import type { Json } from "../../../src/types/to-json.ts";
import { type Grid, isNumeric } from "./grid.ts";

export interface Bar {
  readonly label: Json;
  readonly value: Json;
  /** Both are shares of the chart's width. */
  readonly start: number;
  readonly length: number;
}

/** The bars of a result that is a label and a number. Negative ones run left from a common zero. */
export function barsOf({ columns, rows }: Grid): Bar[] | undefined {
  const measure = columns.findLastIndex(isNumeric);
  if (columns.length !== 2 || measure < 0 || rows.length === 0) return undefined;
  if (rows.some((row) => typeof row[1 - measure] === "object" && row[1 - measure] !== null)) return undefined;
  // Large integers, NaN and the infinities come as strings.
  const sizes = rows.map((row) => Number(row[measure])).map((size) => (Number.isFinite(size) ? size : 0));
  const low = sizes.reduce((a, b) => Math.min(a, b), 0);
  const span = sizes.reduce((a, b) => Math.max(a, b), 0) - low || 1;
  return rows.map((row, i) => ({
    label: row[1 - measure],
    value: row[measure],
    start: (Math.min(sizes[i], 0) - low) / span,
    length: Math.abs(sizes[i]) / span,
  }));
}

/** A number after a label that comes once is a measure. One before its label is more often a key. */
export const opensAsChart = ({ columns, rows }: Grid): boolean =>
  isNumeric(columns[1]) && rows.length > 1 && new Set(rows.map(([label]) => label)).size === rows.length;

import type { Position } from "../../../plan/order.ts";
import type { OrderKey } from "../../../plan/plan.ts";
import type { Budget } from "../../../types/budget.ts";
import { type Value, weigh } from "../../../types/value.ts";
import type { Batch } from "../batches/batch.ts";

export interface SortSpec {
  /** The sort's own `keyCount` keys, then the order of its input. */
  readonly order: readonly OrderKey[];
  readonly keyCount: number;
  /** The columns of a sorted row. Those of `order` come first, so a row is also a position. */
  readonly ids: readonly number[];
  /** Rows before this are not wanted, and with `past` neither is the one at it. */
  readonly from: Position | undefined;
  readonly past: boolean;
  readonly budget: Budget;
}

export type SortedRow = readonly Value[];

export interface Sorter {
  /** The most rows to hand it at once. */
  readonly mostRows: number;
  /** Does all that may need another try with fewer rows, and gives the function that then takes the rows in. */
  prepare(batch: Batch): () => void;
  results(size: number): Iterable<readonly SortedRow[]>;
  release(): void;
}

/** The values of some columns, as rows, with the memory that they take. */
export function materialise(batch: Batch, ids: readonly number[], budget: Budget): { rows: Value[][]; bytes: number } {
  const vectors = ids.map((id) => batch.column(id));
  const rows = new Array<Value[]>(batch.length);
  let bytes = 0;
  for (let i = 0; i < batch.length; i++) {
    const row = new Array<Value>(vectors.length);
    for (let column = 0; column < vectors.length; column++) row[column] = vectors[column].get(i);
    const weight = weigh(row);
    budget.spend(weight >> 4);
    rows[i] = row;
    bytes += weight;
  }
  return { rows, bytes };
}

import type { Expr } from "../../expr/expr.ts";
import type { Position } from "../../plan/order.ts";
import type { Aggregate, Explode, Filter, Join, Limit, Project, Scan, Sort } from "../../plan/plan.ts";
import type { Access } from "../../store/read/scan.ts";
import type { Batch } from "./batches/batch.ts";

export interface ScanOperator extends Scan {
  readonly access?: Access;
}

export interface FilterOperator extends Filter<Operator> {
  /** A copy that the optimiser put earlier. It keeps a row that it fails on, and leaves that to the original. */
  readonly early?: boolean;
  /** What is left to test of a row that the early copies have passed. Null if nothing is. */
  readonly rest?: Expr | null;
}

export interface SortOperator extends Sort<Operator> {
  /** The scan below gives its rows in this order already. */
  readonly byIndex?: boolean;
}

/** A plan node, with what the optimiser has decided about it. */
export type Operator =
  | ScanOperator
  | Project<Operator>
  | FilterOperator
  | Explode<Operator>
  | SortOperator
  | Aggregate<Operator>
  | Limit<Operator>
  | Join<Operator>;

/** What an operator's consumer wants of it. */
export interface Demand {
  /** The ids of the columns that may be read. */
  readonly needed: ReadonlySet<number>;
  /** The first row wanted is the first at or past this position. */
  readonly from?: Position;
  readonly reverse: boolean;
  /** About how many rows will be pulled. It sizes the first batch and limits nothing. */
  readonly expected: number;
}

/** No batch is empty. Operators are pulled, so one that is not asked for more does no more. */
export type Batches = AsyncIterable<Batch>;

export const needing = (demand: Demand, ids: readonly number[]): Demand => ({
  ...demand,
  needed: new Set([...demand.needed, ...ids]),
});

/** Every row, from the start. */
export const everything = (ids: Iterable<number>): Demand => ({
  needed: new Set(ids),
  reverse: false,
  expected: Number.POSITIVE_INFINITY,
});

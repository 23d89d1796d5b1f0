import type { Limits } from "../../types/limits.ts";
import type { Value } from "../../types/value.ts";
import type { AggregateCall, Column, Expr } from "../expr.ts";

/** What an expression may refer to. */
export interface Scope {
  readonly columns: readonly Column[];
  /** Further columns, for a name that none of `columns` has. */
  readonly leftOut?: readonly Column[];
  /** If `columns` are those of groups, the columns of the rows in them. An aggregate sees only these. */
  readonly ungrouped?: readonly Column[];
  /** The values of `:name` markers, as parsed JSON. */
  readonly params: ReadonlyMap<string, Value>;
  readonly limits: Limits;
  /** Takes each aggregate function, and gives what stands in its place. Without it, aggregates are refused. */
  readonly aggregate?: (call: AggregateCall) => Expr;
}

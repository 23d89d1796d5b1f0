import type { Limits } from "../../types/limits.ts";
import type { Value } from "../../types/value.ts";
import type { AggregateCall, Column, Expr } from "../expr.ts";

/** What an expression may refer to. */
export interface Scope {
  readonly columns: readonly Column[];
  /** The values of `:name` markers, as parsed JSON. */
  readonly params: ReadonlyMap<string, Value>;
  readonly limits: Limits;
  /** Takes each aggregate function, and gives what stands in its place. Without it, aggregates are refused. */
  readonly aggregate?: (call: AggregateCall) => Expr;
}

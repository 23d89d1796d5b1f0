import type { Vector } from "../../../../columns/vector.ts";
import type { Call, Expr } from "../../../../expr/expr.ts";
import type { Budget } from "../../../../types/budget.ts";
import type { Evaluator } from "../../batches/computed.ts";

/**
 * A faster way to run a call, given the vector of its first argument. It declines a vector of the wrong class by
 * giving undefined, and the call then runs row by row. So a kernel never changes what a function means.
 */
export type Kernel = (first: Vector) => Vector | undefined;

export interface KernelContext {
  readonly budget: Budget;
  evaluator(expr: Expr): Evaluator;
}

export type KernelMaker = (call: Call, context: KernelContext) => Kernel | undefined;

export const constant = (expr: Expr | undefined): unknown => (expr?.kind === "literal" ? expr.value : undefined);

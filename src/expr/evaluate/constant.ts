import { ReshapeError } from "../../types/errors.ts";
import { DEFAULT_LIMITS, type Limits, limitExceeded } from "../../types/limits.ts";
import type { Value } from "../../types/value.ts";
import type { Expr, Literal } from "../expr.ts";
import type { Runtime } from "../runtime.ts";
import { workIn } from "./size.ts";

const MAX_UNITS = 2_000;

export const isSmallLiteral = (expr: Expr): expr is Literal =>
  expr.kind === "literal" && workIn(expr.value, MAX_UNITS) <= MAX_UNITS;

/** The result of `work`, or undefined if it is costly, large or wrong, and so is better left until rows are read. */
export function evaluateEarly(work: (runtime: Runtime) => Value, limits: Limits = DEFAULT_LIMITS): Value | undefined {
  let units = 0;
  const spend = (more: number): void => {
    units += more;
    if (units > MAX_UNITS) throw limitExceeded(limits, "maxRowMs");
  };
  try {
    return work({ limits, spend });
  } catch (error) {
    if (error instanceof ReshapeError) return undefined;
    throw error;
  }
}

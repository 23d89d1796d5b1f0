import { call } from "../../../expr/check/build.ts";
import { columnsUsed, type Expr } from "../../../expr/expr.ts";
import { canFail, usesRegex } from "../../../expr/traits.ts";
import { columnsAdded } from "../../../plan/plan.ts";
import type { FilterOperator, Operator } from "../operator.ts";

export const conjunctsOf = (expr: Expr): Expr[] =>
  expr.kind === "call" && expr.name === "and" ? expr.args.flatMap(conjunctsOf) : [expr];

const MOST_MOVED = 16;

/** `node` with an early filter as far down in it as `test` can go, if that gets it past any costly operator. */
function sink(node: Operator, test: Expr, hasGained: boolean): Operator | undefined {
  const read = columnsUsed(test);
  const isBarrier =
    node.kind === "scan" ||
    node.kind === "aggregate" ||
    node.kind === "limit" ||
    (node.kind === "filter" && node.isPolicy) ||
    columnsAdded(node).some(({ id }) => read.includes(id));
  if (isBarrier) return hasGained ? { kind: "filter", input: node, predicate: test, early: true } : undefined;
  const input = sink(node.input, test, hasGained || (node.kind !== "project" && node.kind !== "filter"));
  return input && { ...node, input };
}

/** Copies the parts of a filter that cannot raise to before the explodes, joins and sorts that they do not depend on. */
export function withEarlyFilters(filter: FilterOperator): FilterOperator {
  const tests = conjunctsOf(filter.predicate);
  if (tests.length > MOST_MOVED) return filter;
  let { input } = filter;
  const left = tests.filter((test) => {
    const moved = canFail(test) || usesRegex(test) ? undefined : sink(input, test, false);
    input = moved ?? input;
    return !moved;
  });
  if (left.length === tests.length) return filter;
  return { ...filter, input, rest: left.length > 0 ? left.reduce((a, b) => call("and", [a, b])) : null };
}

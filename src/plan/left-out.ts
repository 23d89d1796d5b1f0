import type { Column } from "../expr/expr.ts";
import type { Frame, PlanNode } from "./plan.ts";

/** The rows that were last grouped, if any were. */
function lastGrouped(node: PlanNode): PlanNode | undefined {
  if (node.kind === "scan") return undefined;
  return node.kind === "aggregate" ? node.input : lastGrouped(node.input);
}

/** As in Spark, a filter or a sort may still name a column that a step left out, until the rows are grouped. */
export function leftOutAfter(before: Frame, after: Frame): Column[] {
  if (lastGrouped(before.node) !== lastGrouped(after.node)) return [];
  const taken = new Set(after.columns.map(({ name }) => name.toLowerCase()));
  return [...before.columns, ...(before.leftOut ?? [])].filter(({ name }) => !taken.has(name.toLowerCase()));
}

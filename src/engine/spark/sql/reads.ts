import { columnRef, type Expr, inputsOf } from "../../../expr/expr.ts";
import type { PlanNode } from "../../../plan/plan.ts";

/** The expressions that a node runs, given which of its columns are needed. */
export function expressionsOf(node: PlanNode, isNeeded: (id: number) => boolean = () => true): readonly Expr[] {
  switch (node.kind) {
    case "project":
      return node.computed.filter(({ column }) => isNeeded(column.id)).map(({ expr }) => expr);
    case "filter":
      return [node.predicate];
    case "explode":
      return [columnRef(node.source)];
    case "aggregate": {
      const calls = node.aggregations.filter(({ column }) => isNeeded(column.id)).map(({ call }) => call);
      return [...node.keys.map(({ expr }) => expr), ...calls.flatMap(inputsOf)];
    }
    case "join":
      return [node.inputKey, node.rightKey];
    default:
      return [];
  }
}

import type { Scope } from "../expr/check/scope.ts";
import type { Expr } from "../expr/expr.ts";
import { Grouping } from "./grouping.ts";
import type { Aggregate, Frame, PlanNode, Scan } from "./plan.ts";
import { type Planning, scopeOf } from "./planning.ts";

type Above = Exclude<PlanNode, Scan>;

const groupsIn = (node: PlanNode): Aggregate => (node.kind === "aggregate" ? node : groupsIn((node as Above).input));

const withGroups = (node: PlanNode, groups: Aggregate): PlanNode =>
  node.kind === "aggregate" ? groups : { ...(node as Above), input: withGroups((node as Above).input, groups) };

/**
 * Has `check` read expressions over a frame's rows. After a `groupBy` they may also hold aggregates and the
 * expressions of its keys, as after SQL's `HAVING`, so `node` is the frame's with those aggregates added.
 */
export function checkOver<Item extends { readonly expr: Expr }>(
  frame: Frame,
  planning: Planning,
  check: (scope: Scope) => readonly Item[],
): { node: PlanNode; items: readonly Item[] } {
  const { node, columns, leftOut, ungrouped } = frame;
  if (!ungrouped) return { node, items: check({ ...scopeOf(frame, planning), leftOut }) };
  const grouping = new Grouping(groupsIn(node), ungrouped, planning);
  const checked = check({ ...grouping.scope(), columns, leftOut, ungrouped });
  const items = checked.map((item) => ({ ...item, expr: grouping.regroupExpr(item.expr) }));
  return { node: withGroups(node, grouping.node()), items };
}

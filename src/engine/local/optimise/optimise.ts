import type { PlanNode } from "../../../plan/plan.ts";
import type { Operator } from "../operator.ts";
import type { Tables } from "../run.ts";
import { narrowed, sortedByIndex } from "./access.ts";
import { withEarlyFilters } from "./early-filters.ts";

/** Applies `rule` to every operator, inputs first. */
function rewrite(node: Operator, rule: (node: Operator) => Operator): Operator {
  if (node.kind === "scan") return rule(node);
  const input = rewrite(node.input, rule);
  return rule(node.kind === "join" ? { ...node, input, right: rewrite(node.right, rule) } : { ...node, input });
}

/** A plan that gives the same rows in the same order, sooner. Without `tables`, its scans are left as they are. */
export function optimise(plan: PlanNode, tables: Tables | undefined): Operator {
  const filtered = rewrite(plan, (node) => (node.kind === "filter" ? withEarlyFilters(node) : node));
  if (!tables) return filtered;
  const searched = rewrite(filtered, (node) => (node.kind === "filter" && narrowed(node, tables)) || node);
  return rewrite(searched, (node) => (node.kind === "sort" && sortedByIndex(node, tables)) || node);
}

/** The plan without the sorts that cannot change how many rows it has. */
export function unsorted(node: PlanNode): PlanNode {
  if (node.kind === "sort") return unsorted(node.input);
  const dependsOnOrder = node.kind === "scan" || node.kind === "limit" || node.kind === "aggregate";
  return dependsOnOrder ? node : { ...node, input: unsorted(node.input) };
}

import { orderOf, reversed } from "../../../plan/order.ts";
import type { Explode, PlanNode } from "../../../plan/plan.ts";
import type { RowQuery } from "../../engine.ts";
import { type Draft, subquery } from "./draft.ts";
import { isAfter, orderBy, termsOf } from "./order.ts";
import { columnName } from "./types.ts";

/** Past this, Spark would sort all the parents to find them. */
const MOST_PARENTS = 50_000;

const belowProjects = (node: PlanNode): PlanNode => (node.kind === "project" ? belowProjects(node.input) : node);

/**
 * The rows of `from` that `node` need explode for a page. When its rows are the page's rows, each parent with an
 * element gives at least one, so a few parents are enough. Spark alone would explode the whole table first.
 */
export function pageParents(node: Explode, from: string, page: RowQuery, draft: Draft): string {
  const { after, reverse, skip = 0, limit = Number.POSITIVE_INFINITY } = page;
  // The parent at the cursor may have no rows left.
  const count = skip + limit + 1;
  if (belowProjects(page.node) !== node || node.source.type.kind === "variant" || count > MOST_PARENTS) return from;
  const terms = termsOf(reverse ? reversed(orderOf(node.input)) : orderOf(node.input));
  const conditions = [
    ...(node.outer ? [] : [`size(${columnName(node.source)}) > 0`]),
    ...(after ? [isAfter(terms, after, draft, true)] : []),
  ];
  const where = conditions.length > 0 ? ` WHERE ${conditions.join(" AND ")}` : "";
  return subquery(`SELECT * FROM ${from}${where}${orderBy(terms)} LIMIT ${count}`);
}

import type { Column } from "../expr/expr.ts";
import { compareValues } from "../types/compare.ts";
import type { Value } from "../types/value.ts";
import type { OrderKey, PlanNode } from "./plan.ts";

/** A row's values for the columns of `orderOf`. No two rows of a node share one, and a cursor holds one. */
export type Position = readonly Value[];

const ascending = (column: Column): OrderKey => ({ column, descending: false, nullsFirst: true });

/** The columns whose values give a node's rows their order, most significant first. */
export function orderOf(node: PlanNode): readonly OrderKey[] {
  switch (node.kind) {
    case "scan":
      return node.key.map(ascending);
    case "explode":
      return [...orderOf(node.input), ascending(node.position)];
    case "sort":
      return [...node.keys, ...orderOf(node.input)];
    case "aggregate":
      return node.keys.length > 0 ? orderOf(node.input) : [];
    case "join":
      return [...orderOf(node.input), ...orderOf(node.right)];
    default:
      return orderOf(node.input);
  }
}

export const orderIds = (node: PlanNode): number[] => orderOf(node).map(({ column }) => column.id);

export function compareByKey({ descending, nullsFirst }: OrderKey, a: Value, b: Value): number {
  if (a === null || b === null) return a === b ? 0 : (a === null) === nullsFirst ? -1 : 1;
  return descending ? compareValues(b, a) : compareValues(a, b);
}

/** Negative if `a` comes first. Either may have more values than `order` has keys. */
export function comparePositions(order: readonly OrderKey[], a: Position, b: Position): number {
  for (let i = 0; i < order.length; i++) {
    const difference = compareByKey(order[i], a[i], b[i]);
    if (difference !== 0) return difference;
  }
  return 0;
}

export const reversed = (order: readonly OrderKey[]): OrderKey[] =>
  order.map(({ column, descending, nullsFirst }) => ({ column, descending: !descending, nullsFirst: !nullsFirst }));

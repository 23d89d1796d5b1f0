import { firstPassing, span } from "../../columns/rows.ts";
import { comparePositions, orderOf, type Position, reversed } from "../../plan/order.ts";
import type { OrderKey, PlanNode } from "../../plan/plan.ts";
import type { Batch } from "./batches/batch.ts";
import type { Batches, Demand } from "./operator.ts";

export function positionAt(order: readonly OrderKey[], batch: Batch, row: number): Position {
  const one = batch.select(span(row, 1));
  return order.map(({ column }) => one.column(column.id).get(0));
}

/** The order in which a node's rows arrive. */
export const travelOrder = (node: PlanNode, reverse: boolean): readonly OrderKey[] =>
  reverse ? reversed(orderOf(node)) : orderOf(node);

async function* dropBefore(batches: Batches, order: readonly OrderKey[], from: Position, least: number): Batches {
  let arrived = false;
  for await (const batch of batches) {
    const isWanted = (row: number): boolean => comparePositions(order, positionAt(order, batch, row), from) >= least;
    const start: number = arrived || isWanted(0) ? 0 : firstPassing(batch.length, isWanted);
    arrived = start < batch.length;
    if (arrived) yield start === 0 ? batch : batch.select(span(start, batch.length - start));
  }
}

/** Drops the rows of `node` that come before the demand's position, and with `past` the one at it too. */
export const seek = (batches: Batches, node: PlanNode, { from, reverse }: Demand, past = false): Batches =>
  from ? dropBefore(batches, travelOrder(node, reverse), from, past ? 1 : 0) : batches;

/** Leaves out the first `skip` rows, and stops after `count` more. */
export async function* window(batches: Batches, skip: number, count: number): Batches {
  if (count === 0) return;
  let seen = 0;
  for await (const batch of batches) {
    const start = Math.max(skip - seen, 0);
    const end = Math.min(skip + count - seen, batch.length);
    if (start < end) yield end - start === batch.length ? batch : batch.select(span(start, end - start));
    seen += batch.length;
    if (seen >= skip + count) return;
  }
}

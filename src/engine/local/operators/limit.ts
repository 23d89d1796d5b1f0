import { comparePositions, orderIds, orderOf, type Position } from "../../../plan/order.ts";
import type { Limit } from "../../../plan/plan.ts";
import { type Batches, type Demand, everything, type Operator } from "../operator.ts";
import type { Run } from "../run.ts";
import { positionAt, seek, window } from "../seek.ts";

/** A position does not say how many rows come before it, so every page counts from the start. */
export async function* limit(run: Run, { input, count }: Limit<Operator>, demand: Demand): Batches {
  const first = (needed: Iterable<number>): Batches =>
    window(run.open(input, { ...everything(needed), expected: count }), 0, count);
  if (!demand.reverse) {
    yield* seek(first(demand.needed), input, demand);
    return;
  }
  const order = orderOf(input);
  let last: Position | undefined;
  for await (const batch of first(orderIds(input))) last = positionAt(order, batch, batch.length - 1);
  if (!last) return;
  const from = demand.from && comparePositions(order, demand.from, last) < 0 ? demand.from : last;
  yield* run.open(input, { ...demand, from });
}

import { orderOf } from "../../../plan/order.ts";
import { Pace } from "../batches/batch.ts";
import { FannedBatch, type FanOut, type OwnColumns } from "../batches/fan-out.ts";
import { type Batches, type Demand, needing, type Operator } from "../operator.ts";
import type { Run } from "../run.ts";

// What explode and join share.

/** Cuts each fan-out into batches. One parent may give several, so a page can end inside an array. */
export async function* fanned(run: Run, fanOuts: AsyncIterable<[FanOut, OwnColumns]>, { expected }: Demand): Batches {
  const pace = new Pace(expected, run.batchRows * 8);
  for await (const [fanOut, own] of fanOuts) {
    for (const rows of pace.cut(fanOut.total)) {
      yield new FannedBatch(fanOut, own, rows);
      while (run.budget.exhausted()) await run.budget.nextTurn();
    }
  }
}

/** What a node that multiplies rows wants of its input: the row that the position is in, and those after it. */
export function parentDemand(input: Operator, demand: Demand, ids: readonly number[]): Demand {
  return { ...needing(demand, ids), from: demand.from?.slice(0, orderOf(input).length) };
}

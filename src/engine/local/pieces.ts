import { span } from "../../columns/rows.ts";
import type { PlanNode } from "../../plan/plan.ts";
import { TooManyRows } from "../../types/budget.ts";
import { hasCode } from "../../types/errors.ts";
import type { Batch } from "./batches/batch.ts";
import { inRow } from "./faults.ts";
import type { Batches } from "./operator.ts";
import type { Run } from "./run.ts";

/**
 * Runs `work` over the batches of `source`, giving other requests a turn in between. Rows that are too much at once,
 * or that hold a bad value, are tried again in halves. So memory and pauses stay small, and an error comes exactly
 * when its row is reached, whatever the batch size. `work` must therefore change nothing before it can throw.
 */
export async function* inPieces<T>(
  { budget }: Run,
  source: PlanNode,
  batches: Batches,
  work: (piece: Batch) => T,
  mostRows = Number.POSITIVE_INFINITY,
): AsyncGenerator<T> {
  let size = mostRows;
  for await (const batch of batches) {
    for (let start = 0; start < batch.length; ) {
      while (budget.exhausted()) await budget.nextTurn();
      const length = Math.min(Math.floor(size), batch.length - start);
      const piece = length === batch.length ? batch : batch.select(span(start, length));
      let result: T;
      try {
        result = budget.measure(length, () => work(piece));
      } catch (error) {
        if (length === 1 || !(error instanceof TooManyRows || hasCode(error, "BAD_VALUE")))
          throw inRow(error, source, piece);
        size = Math.ceil(length / 2);
        continue;
      }
      size = Math.min(size * 1.1, mostRows);
      start += length;
      yield result;
    }
  }
}

import { columnsUsed } from "../../../expr/expr.ts";
import { scanOf } from "../../../plan/plan.ts";
import { hasCode, quoted } from "../../../types/errors.ts";
import type { Batch } from "../batches/batch.ts";
import { selectorOf } from "../evaluate/selector.ts";
import { RowFault } from "../faults.ts";
import { type Batches, type Demand, type FilterOperator, needing } from "../operator.ts";
import { inPieces } from "../pieces.ts";
import type { Run } from "../run.ts";

export async function* filter(run: Run, node: FilterOperator, demand: Demand): Batches {
  const { input, predicate, rest = predicate } = node;
  const testAll = selectorOf(predicate, input, run.budget);
  const testRest = rest === predicate ? testAll : rest && selectorOf(rest, input, run.budget);

  function keep(batch: Batch): Batch {
    const test = run.doubted ? testAll : testRest;
    if (!test) return batch;
    try {
      const rows = test(batch);
      return rows.length === batch.length ? batch : batch.select(rows);
    } catch (error) {
      if (node.early && (hasCode(error, "BAD_VALUE") || hasCode(error, "LIMIT_EXCEEDED"))) {
        run.doubted = true;
        return batch;
      }
      // The error would quote a value from a row that this user may not be allowed to see.
      if (!node.isPolicy || !hasCode(error, "BAD_VALUE")) throw error;
      throw new RowFault(`Table ${quoted(scanOf(node).table)}`, "The rule on which rows you may see failed on a row.");
    }
  }

  const batches = run.open(input, needing(demand, columnsUsed(predicate)));
  for await (const batch of inPieces(run, input, batches, keep)) if (batch.length > 0) yield batch;
}

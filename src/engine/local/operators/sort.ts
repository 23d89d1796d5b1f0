import { ValuesVector } from "../../../columns/vector.ts";
import { orderIds, type Position } from "../../../plan/order.ts";
import { columnsAdded, nodesOf } from "../../../plan/plan.ts";
import { HeldBatch } from "../batches/batch.ts";
import { type Batches, type Demand, everything, type SortOperator } from "../operator.ts";
import { inPieces } from "../pieces.ts";
import type { Run } from "../run.ts";
import { travelOrder } from "../seek.ts";
import { FullSort } from "../sorting/full-sort.ts";
import type { Sorter, SortSpec } from "../sorting/sorter.ts";
import { TopRows } from "../sorting/top-rows.ts";

/** Beyond this many rows, sorting everything is cheaper than picking the best again and again. */
const MOST_TOP_ROWS = 16_384;

/** Finds only the rows expected, and goes over its input again for more if they are pulled. */
async function* sorted(run: Run, node: SortOperator, demand: Demand): Batches {
  const order = travelOrder(node, demand.reverse);
  const positionIds = orderIds(node);
  const carried = nodesOf(node)
    .flatMap(columnsAdded)
    .map(({ id }) => id);
  const ids = [...positionIds, ...carried.filter((id) => demand.needed.has(id) && !positionIds.includes(id))];
  let from: Position | undefined = demand.from;
  let past = false;
  // One more than expected, since the row at the position itself is often dropped.
  for (let count = demand.expected + 1; ; count *= 16) {
    const spec: SortSpec = { order, keyCount: node.keys.length, ids, from, past, budget: run.budget };
    const sorter: Sorter = count <= MOST_TOP_ROWS ? new TopRows(spec, count) : new FullSort(spec);
    try {
      // Ties go by the input's order, so reading it in the direction of travel lets the first of them win.
      const input = run.open(node.input, { ...everything(ids), reverse: demand.reverse });
      for await (const commit of inPieces(run, node.input, input, (batch) => sorter.prepare(batch), sorter.mostRows))
        commit();
      let total = 0;
      for (const rows of sorter.results(run.batchRows)) {
        total += rows.length;
        from = rows[rows.length - 1];
        yield new HeldBatch(rows.length, (id) => {
          const at = ids.indexOf(id);
          return new ValuesVector(rows.map((row) => row[at]));
        });
        while (run.budget.exhausted()) await run.budget.nextTurn();
      }
      if (sorter instanceof FullSort || total < count) return;
      past = true;
    } finally {
      sorter.release();
    }
  }
}

export const sort = (run: Run, node: SortOperator, demand: Demand): Batches =>
  node.byIndex ? run.open(node.input, demand) : sorted(run, node, demand);

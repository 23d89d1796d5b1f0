import { backwards, narrow, span } from "../../../columns/rows.ts";
import { type Batch, Pace } from "../batches/batch.ts";
import { StoredBatch } from "../batches/stored.ts";
import type { Batches, Demand, ScanOperator } from "../operator.ts";
import type { Run } from "../run.ts";
import { seek } from "../seek.ts";

async function* given({ batchRows }: Run, rows: Batch, { reverse, expected }: Demand): Batches {
  const ordered = reverse ? rows.select(backwards(span(0, rows.length))) : rows;
  for (const part of new Pace(expected, batchRows).cut(rows.length)) yield ordered.select(part);
}

async function* stored({ tables, budget, batchRows }: Run, node: ScanOperator, demand: Demand): Batches {
  const table = tables.table(node);
  const pace = new Pace(demand.expected, batchRows);
  for await (const { stored, rows } of tables.scan(node, node.access ?? {}, demand)) {
    for (const part of pace.cut(rows.length)) {
      yield new StoredBatch(node, table, stored, narrow(rows, part));
      while (budget.exhausted()) await budget.nextTurn();
    }
  }
}

export function scan(run: Run, node: ScanOperator, demand: Demand): Batches {
  return run.given?.key === node.key
    ? seek(given(run, run.given.rows, demand), node, demand)
    : stored(run, node, demand);
}

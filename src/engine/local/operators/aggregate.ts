import { backwards, span } from "../../../columns/rows.ts";
import { columnsUsed, type Expr, inputsOf } from "../../../expr/expr.ts";
import { orderIds } from "../../../plan/order.ts";
import type { Aggregate } from "../../../plan/plan.ts";
import { Pace } from "../batches/batch.ts";
import { Groups } from "../grouping/groups.ts";
import { type Batches, type Demand, everything, type Operator } from "../operator.ts";
import { inPieces } from "../pieces.ts";
import type { Run } from "../run.ts";
import { seek } from "../seek.ts";

async function* grouped(run: Run, node: Aggregate<Operator>, demand: Demand): Batches {
  const { input, keys } = node;
  const aggregations = node.aggregations.filter(({ column }) => demand.needed.has(column.id));
  const exprs: Expr[] = [...keys.map(({ expr }) => expr), ...aggregations.flatMap(({ call }) => inputsOf(call))];
  // With no aggregates to wait for, a group is complete as soon as it appears.
  const streams = aggregations.length === 0 && keys.length > 0 && !demand.reverse;
  const all = everything([...exprs.flatMap(columnsUsed), ...orderIds(input)]);
  const batches = run.open(input, streams && !demand.from ? { ...all, expected: demand.expected } : all);
  const groups = new Groups({ ...node, aggregations }, run.budget);
  const pace = new Pace(demand.expected, run.batchRows);
  try {
    let sent = 0;
    for await (const piece of inPieces(run, input, batches, (batch) => groups.evaluate(batch))) {
      groups.add(piece);
      if (!streams || groups.size === sent) continue;
      yield groups.rows(span(sent, groups.size - sent));
      sent = groups.size;
    }
    if (streams) return;
    const rows = groups.rows(demand.reverse ? backwards(span(0, groups.size)) : span(0, groups.size));
    for (const part of pace.cut(rows.length)) yield rows.select(part);
  } finally {
    groups.release();
  }
}

export const aggregate = (run: Run, node: Aggregate<Operator>, demand: Demand): Batches =>
  seek(grouped(run, node, demand), node, demand);

import { columnsUsed } from "../../../expr/expr.ts";
import type { Project } from "../../../plan/plan.ts";
import { ComputedBatch } from "../batches/computed.ts";
import { evaluatorOf } from "../evaluate/evaluator.ts";
import { type Batches, type Demand, needing, type Operator } from "../operator.ts";
import type { Run } from "../run.ts";

export async function* project(run: Run, { input, computed }: Project<Operator>, demand: Demand): Batches {
  const wanted = computed.filter(({ column }) => demand.needed.has(column.id));
  const evaluators = new Map(
    wanted.map(({ column, expr }) => [column.id, evaluatorOf(expr, input, run.budget, column.name)]),
  );
  const read = wanted.flatMap(({ expr }) => columnsUsed(expr));
  for await (const batch of run.open(input, needing(demand, read))) yield new ComputedBatch(batch, evaluators);
}

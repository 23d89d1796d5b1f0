import { StructVector } from "../../../columns/nested-vectors.ts";
import { pick, span } from "../../../columns/rows.ts";
import type { Vector } from "../../../columns/vector.ts";
import { columnsUsed } from "../../../expr/expr.ts";
import { orderIds } from "../../../plan/order.ts";
import type { Join } from "../../../plan/plan.ts";
import { TooManyRows } from "../../../types/budget.ts";
import type { Batch } from "../batches/batch.ts";
import { FanOut, type OwnColumns } from "../batches/fan-out.ts";
import { gatherer } from "../batches/gather.ts";
import { evaluatorOf } from "../evaluate/evaluator.ts";
import { RightSide } from "../grouping/right-side.ts";
import type { Buckets } from "../grouping/row-index.ts";
import type { Batches, Demand, Operator } from "../operator.ts";
import { inPieces } from "../pieces.ts";
import type { Run } from "../run.ts";
import { seek } from "../seek.ts";
import { fanned, parentDemand } from "./multiplying.ts";

function ownColumns(node: Join<Operator>, fanOut: FanOut, { rows, order }: Buckets): OwnColumns {
  const rightOrder = orderIds(node.right);
  return (id, batch) => {
    if (id !== node.output.id && !rightOrder.includes(id)) return undefined;
    const members = fanOut.members(batch);
    const matched = pick(order, members);
    const present = new Uint8Array(members.length).fill(1);
    if (node.outer && members instanceof Int32Array) {
      for (let i = members.indexOf(-1); i >= 0; i = members.indexOf(-1, i + 1)) [matched[i], present[i]] = [-1, 0];
    }
    const chosen = node.outer ? undefined : rows.select(matched);
    const read = chosen ? (column: number): Vector => chosen.column(column) : gatherer(rows, matched);
    return id === node.output.id
      ? new StructVector(node.fields.length, (i) => read(node.fields[i].id), present)
      : read(id);
  };
}

function* fanOutsOf(
  node: Join<Operator>,
  batch: Batch,
  ids: Int32Array,
  matches: Buckets,
  reverse: boolean,
): Generator<[FanOut, OwnColumns]> {
  const starts = pick(matches.starts, ids);
  const ends = pick(matches.starts.subarray(1), ids);
  let fanOut: FanOut;
  try {
    fanOut = new FanOut(batch, starts, ends, node.outer, reverse);
  } catch (error) {
    if (!(error instanceof TooManyRows)) throw error;
    const half = batch.length >> 1;
    yield* fanOutsOf(node, batch.select(span(0, half)), ids.subarray(0, half), matches, reverse);
    yield* fanOutsOf(node, batch.select(span(half, batch.length - half)), ids.subarray(half), matches, reverse);
    return;
  }
  yield [fanOut, ownColumns(node, fanOut, matches)];
}

async function* matched(run: Run, node: Join<Operator>, demand: Demand): AsyncGenerator<[FanOut, OwnColumns]> {
  const { input, inputKey } = node;
  const keyOf = evaluatorOf(inputKey, input, run.budget);
  const parents = run.open(input, parentDemand(input, demand, columnsUsed(inputKey)));
  const right = new RightSide(run, node);
  try {
    for await (const [batch, keys] of inPieces(
      run,
      input,
      parents,
      (piece) => [piece, keyOf(piece)] as const,
      run.batchRows,
    )) {
      const matches = await right.matching(keys);
      yield* fanOutsOf(node, batch, matches.index.idsOf([keys]), matches, demand.reverse);
    }
  } finally {
    right.release();
  }
}

export const join = (run: Run, node: Join<Operator>, demand: Demand): Batches =>
  seek(fanned(run, matched(run, node, demand), demand), node, demand);

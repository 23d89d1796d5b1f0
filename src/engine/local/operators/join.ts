import { StructVector } from "../../../columns/nested-vectors.ts";
import { rowAt, span } from "../../../columns/rows.ts";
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
    const matched = new Int32Array(members.length);
    const present = new Uint8Array(members.length);
    for (let i = 0; i < matched.length; i++) {
      const member = rowAt(members, i);
      matched[i] = member < 0 ? -1 : order[member];
      present[i] = member < 0 ? 0 : 1;
    }
    const read = gatherer(rows, matched);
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
  const starts = ids.map((id) => (id < 0 ? 0 : matches.starts[id]));
  const ends = ids.map((id) => (id < 0 ? 0 : matches.starts[id + 1]));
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

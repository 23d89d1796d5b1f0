import { builderFor } from "../../../columns/builders/builder-for.ts";
import { ListVector } from "../../../columns/nested-vectors.ts";
import { StringPools } from "../../../columns/string-pool.ts";
import { NumberVector, type Vector } from "../../../columns/vector.ts";
import type { Explode } from "../../../plan/plan.ts";
import type { Budget } from "../../../types/budget.ts";
import { type DataType, mapOf, STRING, VARIANT } from "../../../types/data-type.ts";
import { isList, MapValue, type Value } from "../../../types/value.ts";
import type { Batch } from "../batches/batch.ts";
import { FanOut, type OwnColumns } from "../batches/fan-out.ts";
import type { Batches, Demand, Operator } from "../operator.ts";
import { inPieces } from "../pieces.ts";
import type { Run } from "../run.ts";
import { seek } from "../seek.ts";
import { fanned, parentDemand } from "./multiplying.ts";

/** A variant's members. Those of an array have no key, and a lone value is one member. */
function membersOf(value: Value): Value {
  if (value === null || value instanceof MapValue) return value;
  const values = isList(value) ? value : [value];
  return new MapValue(
    values.map(() => null),
    values,
  );
}

function asLists(vector: Vector, type: DataType, pools: StringPools, budget: Budget): ListVector {
  if (vector instanceof ListVector) return vector;
  const isVariant = type.kind === "variant";
  const builder = builderFor(isVariant ? mapOf(STRING, VARIANT) : type, pools);
  for (let row = 0; row < vector.length; row++) {
    const value = isVariant ? membersOf(vector.get(row)) : vector.get(row);
    budget.spend(value instanceof MapValue ? value.keys.length : isList(value) ? value.length : 0);
    builder.add(value);
  }
  return builder.finish() as ListVector;
}

export function explode(run: Run, node: Explode<Operator>, demand: Demand): Batches {
  const { input, source, position, outputs } = node;
  const onlyCounts = !outputs.some(({ id }) => demand.needed.has(id));
  const pools = new StringPools({ bytes: 2 ** 24 });

  function expand(parent: Batch): [FanOut, OwnColumns] {
    const counted = onlyCounts ? parent.columnAs(source.id, { kind: "extents" }) : undefined;
    const { children, extents } = asLists(counted ?? parent.column(source.id), source.type, pools, run.budget);
    const fanOut = new FanOut(parent, extents.starts, extents.ends, node.outer, demand.reverse);
    const own: OwnColumns = (id, batch) => {
      if (id !== position.id)
        return children[outputs.findIndex((output) => output.id === id)]?.take(fanOut.members(batch));
      const { places } = batch.origins();
      return new NumberVector(places, node.outer ? Uint8Array.from(places, (place) => (place < 0 ? 0 : 1)) : undefined);
    };
    return [fanOut, own];
  }

  const parents = run.open(input, parentDemand(input, demand, [source.id]));
  return seek(fanned(run, inPieces(run, input, parents, expand), demand), node, demand);
}

import { ListVector, StructVector } from "../../../../columns/nested-vectors.ts";
import { BOOLEANS, DictionaryVector, NumberVector } from "../../../../columns/vector.ts";
import type { Expr } from "../../../../expr/expr.ts";
import { BOOLEAN } from "../../../../types/data-type.ts";
import { HeldBatch } from "../../batches/batch.ts";
import { constant, type KernelMaker } from "./kernel.ts";

export const field: KernelMaker = ({ args }) => {
  const index = constant(args[1]);
  if (args[0].type.kind !== "struct" || typeof index !== "number") return undefined;
  return (structs) => (structs instanceof StructVector ? structs.field(index) : undefined);
};

export const size: KernelMaker = () => (lists) => {
  if (!(lists instanceof ListVector)) return undefined;
  const { starts, ends, present } = lists.extents;
  return new NumberVector(
    ends.map((end, row) => end - starts[row]),
    present,
  );
};

export const arrayContains: KernelMaker = ({ args: [array, value] }, context) => {
  if (array.type.kind !== "array" || typeof constant(value) !== "string") return undefined;
  const element: Expr = { kind: "column", type: array.type.element, id: 0 };
  const equals = context.evaluator({ kind: "call", type: BOOLEAN, name: "=", args: [element, value] });
  return (lists) => {
    const child = lists instanceof ListVector && lists.children[0];
    if (!(child instanceof DictionaryVector) || child.length > lists.length * 1024) return undefined;
    const { codes } = equals(new HeldBatch(child.length, () => child)) as DictionaryVector;
    const { starts, ends, present } = (lists as ListVector).extents;
    const answers = new Int32Array(lists.length);
    for (let row = 0; row < answers.length; row++) {
      // Codes are null 0, false 1 and true 2. True wins over null, and null over false.
      let answer = present[row];
      for (let member = starts[row]; member < ends[row] && answer !== 2; member++)
        if (codes[member] !== 1) answer = codes[member];
      answers[row] = answer;
    }
    return new DictionaryVector(BOOLEANS, answers);
  };
};

import { IntList } from "../../../../columns/int-list.ts";
import { extentsOf, ListVector } from "../../../../columns/nested-vectors.ts";
import type { Vector } from "../../../../columns/vector.ts";
import { columnsUsed, containsExpr, type Expr } from "../../../../expr/expr.ts";
import { canFail, usesRegex } from "../../../../expr/traits.ts";
import type { Budget } from "../../../../types/budget.ts";
import { HeldBatch } from "../../batches/batch.ts";
import type { KernelContext, KernelMaker } from "./kernel.ts";

/** The same lists with their elements next to each other, and no others in the child. */
function compact({ children, extents }: ListVector, budget: Budget): { elements: Vector; offsets: Int32Array } {
  const { starts, ends } = extents;
  const offsets = new Int32Array(starts.length + 1);
  const members = new IntList();
  for (let row = 0; row < starts.length; row++) {
    budget.spend(ends[row] - starts[row]);
    for (let member = starts[row]; member < ends[row]; member++) members.push(member);
    offsets[row + 1] = members.length;
  }
  return { elements: children[0].take(members.finish()), offsets };
}

/** A lambda that reads only its element, as an evaluator of a vector of elements. */
function overElements(lambda: Expr, context: KernelContext): ((elements: Vector) => Vector) | undefined {
  if (lambda.kind !== "lambda" || lambda.parameters.length !== 1 || columnsUsed(lambda.body).length > 0)
    return undefined;
  // What could grow or run away is left to the row-wise code, which measures each whole array against the limits.
  const { body } = lambda;
  const isTame = body.kind === "call" && (!canFail(body) || (body.name === "trim" && body.args[0].kind === "variable"));
  if (!isTame || usesRegex(body) || containsExpr(body, ({ kind }) => kind === "lambda")) return undefined;
  const asColumn = (expr: Expr): Expr => {
    if (expr.kind === "variable") return { ...expr, kind: "column" };
    return expr.kind === "call" ? { ...expr, args: expr.args.map(asColumn) } : expr;
  };
  const evaluate = context.evaluator(asColumn(body));
  return (elements) => evaluate(new HeldBatch(elements.length, () => elements));
}

export const transform: KernelMaker = ({ args }, context) => {
  const isSmall = args[1].kind === "lambda" && args[1].body.kind === "call" && /^(trim|field)$/.test(args[1].body.name);
  const apply = isSmall ? overElements(args[1], context) : undefined;
  if (!apply) return undefined;
  return (lists) => {
    if (!(lists instanceof ListVector)) return undefined;
    const { elements, offsets } = compact(lists, context.budget);
    return new ListVector([apply(elements)], extentsOf(offsets, lists.extents.present));
  };
};

export const filter: KernelMaker = ({ args }, context) => {
  const test = overElements(args[1], context);
  if (!test) return undefined;
  return (lists) => {
    if (!(lists instanceof ListVector)) return undefined;
    const { elements, offsets } = compact(lists, context.budget);
    const passes = test(elements);
    const kept = new IntList(elements.length);
    const keptOffsets = new Int32Array(offsets.length);
    for (let row = 0; row < lists.length; row++) {
      for (let member = offsets[row]; member < offsets[row + 1]; member++) if (passes.get(member)) kept.push(member);
      keptOffsets[row + 1] = kept.length;
    }
    return new ListVector([elements.take(kept.finish())], extentsOf(keptOffsets, lists.extents.present));
  };
};

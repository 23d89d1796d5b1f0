import { IntList } from "../../../columns/int-list.ts";
import { extentsOf, ListVector, StructVector } from "../../../columns/nested-vectors.ts";
import { StringPools } from "../../../columns/string-pool.ts";
import { BOOLEANS, DictionaryVector, NumberVector, type Vector } from "../../../columns/vector.ts";
import { type Call, columnsUsed, containsExpr, type Expr } from "../../../expr/expr.ts";
import { compileJavaPattern } from "../../../expr/regex/java-pattern.ts";
import { canFail, usesRegex } from "../../../expr/traits.ts";
import type { Budget } from "../../../types/budget.ts";
import { BOOLEAN, isNumeric } from "../../../types/data-type.ts";
import { HeldBatch } from "../batches/batch.ts";
import type { Evaluator } from "../batches/computed.ts";
import { splitPlain } from "./split-kernel.ts";

/**
 * A faster way to run a call, given the vector of its first argument. It declines a vector of the wrong class by
 * giving undefined, and the call then runs row by row. So a kernel never changes what a function means.
 */
export type Kernel = (first: Vector) => Vector | undefined;

export interface KernelContext {
  readonly budget: Budget;
  evaluator(expr: Expr): Evaluator;
}

type KernelMaker = (call: Call, context: KernelContext) => Kernel | undefined;

const constant = (expr: Expr | undefined): unknown => (expr?.kind === "literal" ? expr.value : undefined);

const field: KernelMaker = ({ args }) => {
  const index = constant(args[1]);
  if (args[0].type.kind !== "struct" || typeof index !== "number") return undefined;
  return (structs) => (structs instanceof StructVector ? structs.field(index) : undefined);
};

const size: KernelMaker = () => (lists) => {
  if (!(lists instanceof ListVector)) return undefined;
  const { starts, ends, present } = lists.extents;
  return new NumberVector(
    ends.map((end, row) => end - starts[row]),
    present,
  );
};

const split: KernelMaker = (call, { budget }) => {
  const [, pattern, limit] = call.args.map(constant);
  const isUnlimited = call.args.length === 2 || (typeof limit === "number" && limit <= 0);
  const separator = typeof pattern === "string" && isUnlimited ? compileJavaPattern(pattern).literal : undefined;
  if (separator === undefined || separator.length > 64 || !separator.isWellFormed()) return undefined;
  const pool = new StringPools({ bytes: 2 ** 24 }).at("/0");
  return (strings) => splitPlain(strings, separator, pool, budget);
};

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

const transform: KernelMaker = ({ args }, context) => {
  const isSmall = args[1].kind === "lambda" && args[1].body.kind === "call" && /^(trim|field)$/.test(args[1].body.name);
  const apply = isSmall ? overElements(args[1], context) : undefined;
  if (!apply) return undefined;
  return (lists) => {
    if (!(lists instanceof ListVector)) return undefined;
    const { elements, offsets } = compact(lists, context.budget);
    return new ListVector([apply(elements)], extentsOf(offsets, lists.extents.present));
  };
};

const filter: KernelMaker = ({ args }, context) => {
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

const arrayContains: KernelMaker = ({ args: [array, value] }, context) => {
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

/** A number column against a constant. The codes are for a row that is below it, equal to it and above it. */
const comparison =
  (below: number, equal: number, above: number): KernelMaker =>
  ({ args }) => {
    const bound = constant(args[1]);
    const { type } = args[0];
    if (
      typeof bound !== "number" ||
      Number.isNaN(bound) ||
      !(isNumeric(type) || type.kind === "date" || type.kind === "timestamp")
    )
      return undefined;
    return (vector) => {
      if (!(vector instanceof NumberVector)) return undefined;
      const { numbers, present } = vector;
      const codes = new Int32Array(numbers.length);
      // NaN fails both tests, and Spark does put it above everything.
      for (let row = 0; row < codes.length; row++) {
        if (present[row]) codes[row] = numbers[row] < bound ? below : numbers[row] === bound ? equal : above;
      }
      return new DictionaryVector(BOOLEANS, codes);
    };
  };

const KERNELS = new Map<string, KernelMaker>(
  Object.entries({
    field,
    size,
    split,
    transform,
    filter,
    array_contains: arrayContains,
    "=": comparison(1, 2, 1),
    "!=": comparison(2, 1, 2),
    "<": comparison(2, 1, 1),
    "<=": comparison(2, 2, 1),
    ">": comparison(1, 1, 2),
    ">=": comparison(1, 2, 2),
  }),
);

export const kernelFor = (call: Call, context: KernelContext): Kernel | undefined =>
  KERNELS.get(call.name)?.(call, context);

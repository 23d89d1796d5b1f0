import { compareValues } from "../../../types/compare.ts";
import { arrayOf, BOOLEAN, type DataType, INT, typeName } from "../../../types/data-type.ts";
import { badTransform, badValue } from "../../../types/errors.ts";
import type { Value } from "../../../types/value.ts";
import type { LambdaShape, Operator, ScalarFunction } from "../../definition.ts";
import { Meter, workIn } from "../../evaluate/size.ts";
import type { Expr } from "../../expr.ts";
import type { Arguments } from "../../typing/arguments.ts";
import { sameShape } from "../../typing/coerce.ts";
import { likeFirst, orderableArray } from "../arrays/elements.ts";
import { lambdaGiving, overFirst, predicate } from "./lambda.ts";

const element = (args: Arguments, index = 0): DataType => args.array(index).type.element;

const elementAndIndex = (before: Arguments): LambdaShape | undefined =>
  before.count === 1 ? { types: [element(before), INT], least: 1 } : undefined;

/** `decisive` is the answer for one element that settles it for all. */
const quantifier = (decisive: boolean): Omit<Operator, "name"> => ({
  arity: [2, 2],
  safe: true,
  nextLambda: (before) => (before.count === 1 ? { types: [element(before)] } : undefined),
  check: (args) => args.call(BOOLEAN, [args.array(0), predicate(args, 1)]),
  compile: overFirst(({ lambdas: [test] }) => (array: Value[], row) => {
    let result: Value = !decisive;
    for (const value of array) {
      const answer = test(row, value);
      if (answer === decisive) return answer;
      if (answer === null) result = null;
    }
    return result;
  }),
});

function checkAggregate(args: Arguments): Expr {
  const [, start, merge, finish] = args.all;
  if (merge.type.kind !== "void" && !sameShape(merge.type, start.type)) {
    const [from, to] = [typeName(merge.type), typeName(start.type)];
    throw badTransform(`The merge lambda gives ${from}, but the start is ${to}. Cast the start to ${from}.`);
  }
  const checked = [args.array(0), start, lambdaGiving(merge, start.type)];
  return finish ? args.call(finish.type, [...checked, finish]) : args.call(start.type, checked);
}

const VARIABLE = "namedlambdavariable()";
const IDENTITY_TITLE = `lambdafunction(${VARIABLE}, ${VARIABLE})`;
const NULLS_LAST_TITLE =
  "lambdafunction((IF(((x IS NULL) AND (x IS NULL)), 0, (IF((x IS NULL), 1, (IF((x IS NULL), -1, (IF((x < x), -1, (IF((x > x), 1, 0)))))))))), x, x)".replaceAll(
    "x",
    VARIABLE,
  );

const nullsLast = (a: Value, b: Value): number =>
  a === null || b === null ? Number(a === null) - Number(b === null) : compareValues(a, b);

export const ARRAY_LAMBDAS: readonly ScalarFunction[] = [
  {
    name: "transform",
    signatures: ["transform(array, x -> expr)", "transform(array, (x, index) -> expr)"],
    description: "The array with each element replaced by the lambda's result. `index` counts from 0.",
    examples: {
      "transform(array(1, 2), x -> x * 10)": "[10, 20]",
      "transform(array(5, 5), (x, i) -> x + i)": "[5, 6]",
    },
    arity: [2, 2],
    safe: true,
    nextLambda: elementAndIndex,
    check: (args) => args.call(arrayOf(args.all[1].type), [args.array(0), args.all[1]]),
    compile: overFirst(({ lambdas: [change], runtime }) => (array: Value[], row) => {
      const meter = new Meter(runtime);
      return array.map((value, i) => meter.counted(change(row, value, i)));
    }),
  },
  {
    name: "filter",
    signatures: ["filter(array, x -> condition)", "filter(array, (x, index) -> condition)"],
    description: "The elements for which the condition is true. `index` counts from 0.",
    examples: { "filter(array(1, 2, 3), x -> x % 2 = 1)": "[1, 3]" },
    arity: [2, 2],
    safe: true,
    nextLambda: elementAndIndex,
    check: (args) => likeFirst(args, [args.array(0), predicate(args, 1)]),
    compile: overFirst(
      ({ lambdas: [test] }) =>
        (array: Value[], row) =>
          array.filter((value, i) => test(row, value, i)),
    ),
  },
  {
    name: "exists",
    signatures: ["exists(array, x -> condition)"],
    description: "Whether the condition is true for some element. If not, but it is null for one, the answer is null.",
    examples: { "exists(array(1, 2), x -> x > 1)": "true" },
    ...quantifier(true),
  },
  {
    name: "forall",
    signatures: ["forall(array, x -> condition)"],
    description: "Whether the condition is true for every element. It is null if one is null and none is false.",
    examples: { "forall(array(1, 2), x -> x > 1)": "false" },
    ...quantifier(false),
  },
  {
    name: "aggregate",
    aliases: ["reduce"],
    signatures: ["aggregate(array, start, (total, x) -> expr[, total -> expr])"],
    description:
      "Merges each element into a running value, which must keep the type of `start`. " +
      "The last lambda, if there is one, turns that value into the result.",
    examples: {
      "aggregate(array(1, 2, 3), 0, (sum, x) -> sum + x)": "6",
      "aggregate(array(1, 2), 0, (sum, x) -> sum + x, sum -> sum / 2)": "1.5",
    },
    arity: [3, 4],
    title: (args, name) => `${name}(${[...args, IDENTITY_TITLE].slice(0, 4).join(", ")})`,
    safe: true,
    nextLambda(before) {
      if (before.count === 2) return { types: [before.all[1].type, element(before)] };
      return before.count === 3 ? { types: [before.all[1].type] } : undefined;
    },
    check: checkAggregate,
    compile: overFirst(({ args: [, start], lambdas: [merge, finish] }) => (array: Value[], row) => {
      let total = start(row);
      for (const value of array) total = merge(row, total, value);
      return finish ? finish(row, total) : total;
    }),
  },
  {
    name: "array_sort",
    signatures: ["array_sort(array[, (a, b) -> order])"],
    description:
      "The array in ascending order with nulls last, or in the lambda's order: it gives a negative int if `a` " +
      "comes first, a positive one if `b` does, and 0 for a tie.",
    examples: {
      "array_sort(array(2, NULL, 1))": "[1, 2, NULL]",
      "array_sort(array('ccc', 'a', 'bb'), (a, b) -> length(b) - length(a))": "[ccc, bb, a]",
    },
    arity: [1, 2],
    title: ([array, order = NULLS_LAST_TITLE]) => `array_sort(${array}, ${order})`,
    safe: ({ args }) => args.length === 1,
    nextLambda: (before) => (before.count === 1 ? { types: [element(before), element(before)] } : undefined),
    check(args) {
      const array = args.array(0);
      if (args.count === 1) return likeFirst(args, [orderableArray(args)]);
      return likeFirst(args, [
        array,
        args.kind(1) === "int" ? args.all[1] : args.refuse(1, "a lambda that gives an int"),
      ]);
    },
    compile: overFirst(({ lambdas: [order], runtime }) => (array: Value[], row) => {
      runtime.spend(workIn(array));
      if (!order) return array.toSorted(nullsLast);
      return array.toSorted((a, b) => {
        const answer = order(row, a, b);
        if (answer !== null) return answer as number;
        throw badValue("The lambda of array_sort gave null. Remove nulls with array_compact, or test for them.");
      });
    }),
  },
  {
    name: "zip_with",
    signatures: ["zip_with(a, b, (x, y) -> expr)"],
    description: "The lambda's result for each pair of elements. The shorter array is padded with nulls.",
    examples: { "zip_with(array(1, 2), array(10, 20), (x, y) -> x + y)": "[11, 22]" },
    arity: [3, 3],
    safe: true,
    nextLambda: (before) => (before.count === 2 ? { types: [element(before, 0), element(before, 1)] } : undefined),
    check: (args) => args.call(arrayOf(args.all[2].type), [args.array(0), args.array(1), args.all[2]]),
    compile: overFirst(({ args: [, second], lambdas: [merge], runtime }) => (a: Value[], row) => {
      const b = second(row) as Value[] | null;
      if (b === null) return null;
      const meter = new Meter(runtime);
      return (a.length > b.length ? a : b).map((_, i) => meter.counted(merge(row, a[i] ?? null, b[i] ?? null)));
    }),
  },
];

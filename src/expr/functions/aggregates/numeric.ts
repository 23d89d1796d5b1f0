import { compareValues } from "../../../types/compare.ts";
import { BIGINT, BOOLEAN, type DataType, DOUBLE, isIntegral } from "../../../types/data-type.ts";
import { isDecimal } from "../../../types/narrow-type.ts";
import type { Long, Value } from "../../../types/value.ts";
import { type Accumulator, type AggregateFunction, MANY } from "../../definition.ts";
import { addLongs, overflow } from "../../evaluate/long.ts";
import { roundTo } from "../../evaluate/rounding.ts";
import { type Call, type Expr, literal } from "../../expr.ts";
import { type Arguments, takes } from "../../typing/arguments.ts";
import { callOf, castTo } from "../../typing/coerce.ts";
import { boundedDecimal } from "../../typing/decimal-type.ts";
import { namedStruct } from "../structs.ts";
import { accumulator, append, States } from "./states.ts";

function counting(counts: (value: Value) => boolean): Accumulator {
  const totals = new States(0);
  const add = (group: number, value: Value): void => {
    if (counts(value)) totals.set(group, totals.get(group) + 1);
  };
  return accumulator([totals], add, (group) => totals.get(group));
}

/** Several arguments become one struct, which is null if any of them is. */
function checkCount(args: Arguments): Call {
  if (args.count < 2) return args.call(BIGINT);
  const struct = namedStruct(
    args.all.map((_, i) => `col${i + 1}`),
    args.all,
  );
  const branches = args.all.flatMap((arg): Expr[] => [callOf("isnull", BOOLEAN, [arg]), literal(null, struct.type)]);
  return args.call(BIGINT, [callOf("case", struct.type, [...branches, struct])]);
}

const atScale = (value: number, type: DataType): number =>
  isDecimal(type) ? roundTo(value, type.scale, "half-up") : value;

function sumOfLongs(): Accumulator {
  const sums = new States<Long | null>(null);
  const add = (group: number, value: Value): void => {
    if (value === null) return;
    const sum = addLongs(sums.get(group) ?? 0, value as Long);
    if (sum === undefined) throw overflow(`Adding ${value} to the sum`, "bigint", "Cast the values to double.");
    sums.set(group, sum);
  };
  return accumulator([sums], add, (group) => sums.get(group));
}

function sumOfDoubles(finish: (sum: number, count: number) => number): Accumulator {
  const [sums, counts] = [new States(0), new States(0)];
  const add = (group: number, value: Value): void => {
    if (value === null) return;
    sums.set(group, sums.get(group) + Number(value));
    counts.set(group, counts.get(group) + 1);
  };
  return accumulator([sums, counts], add, (group) =>
    counts.get(group) === 0 ? null : finish(sums.get(group), counts.get(group)),
  );
}

function median(numbers: readonly number[]): number {
  const sorted = Float64Array.from(numbers).sort();
  const [low, high] = [sorted[(sorted.length - 1) >> 1], sorted[sorted.length >> 1]];
  return compareValues(low, high) === 0 ? low : 0.5 * low + 0.5 * high;
}

export const NUMERIC_AGGREGATES: readonly AggregateFunction[] = [
  {
    name: "count",
    signatures: ["count(*)", "count([DISTINCT] expr, ...)"],
    description: "The number of rows, or of those in which no argument is null.",
    examples: { "count(*)": "4", "count(x)": "3", "count(DISTINCT x)": "2", "count(*) FILTER (WHERE x > 1)": "2" },
    arity: [1, MANY],
    check: checkCount,
    accumulate: ({ args }) => counting(args.length === 0 ? () => true : (value) => value !== null),
  },
  {
    name: "count_if",
    signatures: ["count_if(condition)"],
    description: "The number of rows for which the condition is true.",
    examples: { "count_if(x > 1)": "2" },
    ...takes([BOOLEAN], BIGINT),
    accumulate: () => counting((value) => value === true),
  },
  {
    name: "sum",
    signatures: ["sum(number)"],
    description: "The total, skipping nulls. It is a bigint for integers, and null when there are no values.",
    examples: { "sum(x)": "7" },
    arity: [1, 1],
    check(args) {
      const value = args.number(0);
      const { type } = value;
      const total = isDecimal(type)
        ? boundedDecimal(type.precision + 10, type.scale)
        : isIntegral(type)
          ? BIGINT
          : DOUBLE;
      return args.call(total, [value]);
    },
    accumulate: ({ type }) => (type.kind === "bigint" ? sumOfLongs() : sumOfDoubles((sum) => atScale(sum, type))),
  },
  {
    name: "avg",
    aliases: ["mean"],
    signatures: ["avg(number)"],
    description: "The mean, skipping nulls.",
    examples: { "avg(DISTINCT x)": "2.0" },
    arity: [1, 1],
    check(args) {
      const value = args.kind(0) === "timestamp" ? castTo(args.all[0], DOUBLE) : args.number(0);
      const { type } = value;
      return args.call(isDecimal(type) ? boundedDecimal(type.precision + 4, type.scale + 4) : DOUBLE, [value]);
    },
    accumulate: ({ type }) => sumOfDoubles((sum, count) => atScale(sum / count, type)),
  },
  {
    name: "median",
    signatures: ["median(number)"],
    description: "The middle value, or the mean of the middle two, skipping nulls.",
    examples: { "median(x)": "3.0" },
    arity: [1, 1],
    check: (args) => args.call(DOUBLE, [args.number(0)]),
    accumulate(_, runtime) {
      const lists = new States<number[] | undefined>(undefined);
      const add = (group: number, value: Value): void => {
        if (value !== null) append(lists, group, Number(value), 16);
      };
      return accumulator([lists], add, (group) => {
        const numbers = lists.get(group);
        runtime.spend(numbers?.length ?? 0);
        return numbers ? median(numbers) : null;
      });
    },
  },
];

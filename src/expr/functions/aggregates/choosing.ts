import { compareValues } from "../../../types/compare.ts";
import { arrayOf, BOOLEAN, INT } from "../../../types/data-type.ts";
import { badTransform } from "../../../types/errors.ts";
import { type Value, weigh } from "../../../types/value.ts";
import type { Accumulator, AggregateFunction } from "../../definition.ts";
import { sized } from "../../evaluate/size.ts";
import { literal } from "../../expr.ts";
import type { Runtime } from "../../runtime.ts";
import { takes } from "../../typing/arguments.ts";
import { requireOrderable } from "../../typing/coerce.ts";
import { accumulator, append, States } from "./states.ts";

type Behaviour = Pick<AggregateFunction, "arity" | "check" | "accumulate" | "choosesNulls" | "title">;
type Sign = 1 | -1;

const MAX_TOP = 100_000;

/** One chosen value a group, undefined until there is one. */
class Choices extends States<Value | undefined> {
  constructor() {
    super(undefined);
  }

  choose(group: number, value: Value): void {
    const old = this.get(group);
    this.held += weigh(value) - (old === undefined ? 0 : weigh(old));
    this.set(group, value);
  }
}

function choosing(replaces: (value: Value, chosen: Value | undefined) => boolean): Accumulator {
  const choices = new Choices();
  const add = (group: number, value: Value): void => {
    if (replaces(value, choices.get(group))) choices.choose(group, value);
  };
  return accumulator([choices], add, (group) => choices.get(group) ?? null);
}

const furthest = (sign: Sign): Accumulator =>
  choosing((value, best) => value !== null && (best === undefined || compareValues(value, best) * sign > 0));

const extreme = (sign: Sign): Behaviour => ({
  arity: [1, 1],
  check(args) {
    requireOrderable(args.name, args.all[0].type);
    return args.call(args.all[0].type);
  },
  accumulate: () => furthest(sign),
});

const atEnd = (end: "first" | "last"): Behaviour => ({
  arity: [1, 2],
  choosesNulls: true,
  title: ([value], name) => `${name}(${value})`,
  check(args) {
    const choice = args.count - 1;
    if (choice > 0 && args.kind(choice) !== "boolean") args.refuse(choice, "true or false");
    const ignoresNulls = choice > 0 && args.constant(choice, BOOLEAN) === true;
    return args.call(args.all[0].type, [args.all[0], literal(ignoresNulls, BOOLEAN)]);
  },
  accumulate({ args: [, choice] }) {
    const ignoresNulls = choice?.kind === "literal" && choice.value === true;
    return choosing((value, chosen) => (value !== null || !ignoresNulls) && (end === "last" || chosen === undefined));
  },
});

function bestBy(sign: Sign): Accumulator {
  const [values, keys] = [new Choices(), new Choices()];
  const add = (group: number, value: Value, key: Value): void => {
    const best = keys.get(group);
    // The later row wins a tie.
    if (key === null || (best !== undefined && compareValues(key, best) * sign < 0)) return;
    keys.choose(group, key);
    values.choose(group, value);
  };
  return accumulator([values, keys], add, (group) => values.get(group) ?? null);
}

function topBy(sign: Sign, count: number, runtime: Runtime): Accumulator {
  type Entry = readonly [value: Value, key: Value];
  const lists = new States<Entry[] | undefined>(undefined);
  const prune = (list: Entry[]): Entry[] => {
    list.sort((a, b) => compareValues(b[1], a[1]) * sign);
    for (const entry of list.splice(count)) lists.held -= weigh(entry);
    return list;
  };
  const add = (group: number, value: Value, key: Value): void => {
    if (key === null) return;
    append(lists, group, [value, key], weigh([value, key]));
    const list = lists.get(group) as Entry[];
    if (list.length > 2 * count) prune(list);
  };
  return accumulator([lists], add, (group) => {
    const list = lists.get(group);
    const values = list ? prune(list).map(([value]) => value) : null;
    return sized(runtime, values);
  });
}

const extremeBy = (sign: Sign): Behaviour => ({
  arity: [2, 3],
  check(args) {
    const [value, key] = args.all;
    requireOrderable(args.name, key.type);
    if (args.count === 2) return args.call(value.type);
    const count = args.constant(2, INT) as number | null;
    if (count === null || count < 1 || count > MAX_TOP)
      throw badTransform(`${args.name} keeps from 1 to ${MAX_TOP} values.`);
    return args.call(arrayOf(value.type), [value, key, literal(count, INT)]);
  },
  accumulate: ({ args: [, , count] }, runtime) =>
    count?.kind === "literal" ? topBy(sign, count.value as number, runtime) : bestBy(sign),
});

export const CHOOSING_AGGREGATES: readonly AggregateFunction[] = [
  {
    name: "max",
    signatures: ["max(expr)"],
    description: "The largest value, skipping nulls.",
    examples: { "max(x)": "3" },
    ...extreme(1),
  },
  {
    name: "min",
    signatures: ["min(expr)"],
    description: "The smallest value, skipping nulls.",
    examples: { "min(x)": "1" },
    ...extreme(-1),
  },
  {
    name: "max_by",
    signatures: ["max_by(expr, key[, count])"],
    description:
      "The value from the row with the largest key; of tied rows, the last. With `count`, an array of the top values.",
    examples: { "max_by(name, x)": "d" },
    ...extremeBy(1),
  },
  {
    name: "min_by",
    signatures: ["min_by(expr, key[, count])"],
    description:
      "The value from the row with the smallest key; of tied rows, the last. With `count`, an array of the top values.",
    examples: { "min_by(name, x)": "c", "min_by(x, name, 3)": "[NULL, 3, 1]" },
    ...extremeBy(-1),
  },
  {
    name: "first",
    aliases: ["first_value", "any_value"],
    signatures: ["first(expr[, ignoreNulls])", "first(expr) IGNORE NULLS"],
    description: "The value from the first row, or from the first in which it is not null.",
    examples: { "first(x)": "NULL", "first(x) IGNORE NULLS": "3" },
    ...atEnd("first"),
  },
  {
    name: "last",
    aliases: ["last_value"],
    signatures: ["last(expr[, ignoreNulls])", "last(expr) IGNORE NULLS"],
    description: "The value from the last row, or from the last in which it is not null.",
    examples: { "last(name)": "d" },
    ...atEnd("last"),
  },
  {
    name: "bool_and",
    aliases: ["every"],
    signatures: ["bool_and(condition)"],
    description: "Whether the condition is true in every row, skipping nulls.",
    examples: { "bool_and(x > 1)": "false" },
    ...takes([BOOLEAN], BOOLEAN),
    accumulate: () => furthest(-1),
  },
  {
    name: "bool_or",
    aliases: ["any", "some"],
    signatures: ["bool_or(condition)"],
    description: "Whether the condition is true in some row, skipping nulls.",
    examples: { "bool_or(x > 1)": "true" },
    ...takes([BOOLEAN], BOOLEAN),
    accumulate: () => furthest(1),
  },
];

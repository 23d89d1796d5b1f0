import { arrayOf, BOOLEAN, containsType, typeName } from "../../../types/data-type.ts";
import { badTransform } from "../../../types/errors.ts";
import { type Value, weigh } from "../../../types/value.ts";
import type { AggregateFunction } from "../../definition.ts";
import { FirstSights } from "../../evaluate/first-sights.ts";
import { sized } from "../../evaluate/size.ts";
import { accumulator, append, States } from "./states.ts";

const collecting = (
  once: boolean,
): Pick<AggregateFunction, "arity" | "choosesNulls" | "title" | "check" | "accumulate"> => ({
  arity: [1, 1],
  choosesNulls: true,
  title: ([value], _, checked) =>
    `collect_${once ? "set" : "list"}(${value})${checked.kind === "call" && checked.args.length > 1 ? " RESPECT NULLS" : ""}`,
  check(args) {
    const [value] = args.all;
    if (once && containsType(value.type, ({ kind }) => kind === "map")) {
      throw badTransform(`collect_set cannot compare values of type ${typeName(value.type)}. Use collect_list.`);
    }
    return args.call(arrayOf(value.type), args.constant(1, BOOLEAN, true) ? [value] : args.all);
  },
  accumulate({ args }, runtime) {
    const keepsNulls = args.length > 1;
    const lists = new States<Value[] | undefined>(undefined);
    const sights = new FirstSights(args[0].type);
    const add = (group: number, value: Value): void => {
      if ((value !== null || keepsNulls) && (!once || sights.isFirst(group, value)))
        append(lists, group, value, weigh(value));
    };
    return accumulator([lists, sights], add, (group) => sized(runtime, lists.get(group) ?? []));
  },
});

export const COLLECTING_AGGREGATES: readonly AggregateFunction[] = [
  {
    name: "collect_list",
    aliases: ["array_agg"],
    signatures: ["collect_list(expr) [RESPECT NULLS]"],
    description: "The values as an array, in the order of their rows. Nulls are skipped unless respected.",
    examples: { "collect_list(x)": "[3, 1, 3]" },

    ...collecting(false),
  },
  {
    name: "collect_set",
    signatures: ["collect_set(expr) [RESPECT NULLS]"],
    description: "The distinct values as an array, in order of first appearance. Nulls are skipped unless respected.",
    examples: { "sort_array(collect_set(x))": "[1, 3]" },
    ...collecting(true),
  },
];

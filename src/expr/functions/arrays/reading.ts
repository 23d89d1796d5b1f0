import { compareValues } from "../../../types/compare.ts";
import { arrayOf, BIGINT, BOOLEAN, INT, STRING } from "../../../types/data-type.ts";
import { badValue } from "../../../types/errors.ts";
import { isList, MapValue, type Value } from "../../../types/value.ts";
import type { Operator, ScalarFunction } from "../../definition.ts";
import { searcherFor } from "../../evaluate/maps.ts";
import { cheap, strict } from "../../evaluate/strict.ts";
import { joinTexts } from "../../evaluate/text.ts";
import type { Expr } from "../../expr.ts";
import type { Arguments } from "../../typing/arguments.ts";
import { castTo, requireOrderable } from "../../typing/coerce.ts";
import { mapLookup } from "../operators/access.ts";
import { arrayAndSought, elementOf, orderableArray, sharedType } from "./elements.ts";

type Behaviour = Omit<Operator, "name">;

const size = (value: Value): Value =>
  isList(value) ? value.length : value instanceof MapValue ? value.keys.length : null;

/** A map, and a key to look for in it, with one key type. */
export function mapAndKey(args: Arguments): [Expr, Expr] {
  const map = args.map(0);
  const key = sharedType(args, map.type.key, args.all[1].type);
  requireOrderable(args.name, key);
  return [castTo(map, { ...map.type, key }), castTo(args.all[1], key)];
}

const elementAt = (forgiving: boolean): Behaviour => ({
  arity: [2, 2],
  safe: ({ args: [whole, key] }) =>
    whole.type.kind === "map" || (forgiving && key.kind === "literal" && key.value !== 0),
  check(args) {
    if (args.kind(0) === "map" || (args.kind(0) === "variant" && args.kind(1) === "string")) {
      return args.call(args.map(0).type.value, mapAndKey(args));
    }
    const array = args.array(0);
    return args.call(array.type.element, [array, args.position(1)]);
  },
  compile: cheap((site) => {
    if (site.call.args[0].type.kind === "map") return mapLookup(site);
    return (array: Value[], position: number) => {
      if (position === 0) throw badValue(`${site.call.name} has no position 0. The first is 1, and the last is -1.`);
      const element = array.at(position > 0 ? position - 1 : position);
      if (element !== undefined || forgiving) return element ?? null;
      const fault = `The position ${position} is outside an array of ${array.length}.`;
      throw badValue(`${fault} Use try_element_at to get null instead.`);
    };
  }),
});

const extreme = (sign: 1 | -1): Behaviour => ({
  arity: [1, 1],
  safe: true,
  check(args) {
    const array = orderableArray(args);
    return args.call(array.type.element, [array]);
  },
  compile: strict(() => (array: Value[]) => {
    let best: Value = null;
    for (const value of array)
      if (value !== null && (best === null || compareValues(value, best) * sign > 0)) best = value;
    return best;
  }),
});

export const ARRAY_READING: readonly ScalarFunction[] = [
  {
    name: "array_contains",
    signatures: ["array_contains(array, value)"],
    description: "Whether the array holds the value. If it does not, but holds a null, the answer is null.",
    examples: { "array_contains(array(1, 2), 2)": "true", "array_contains(array(1, NULL), 2)": "NULL" },
    arity: [2, 2],
    safe: true,
    check: (args) =>
      args.call(BOOLEAN, args.kind(1) === "void" ? args.refuse(1, "a value to look for") : arrayAndSought(args)),
    compile: strict(({ call }) => {
      const search = searcherFor(elementOf(call));
      return (array: Value[], value: Value) => search(array, value) >= 0 || (array.includes(null) ? null : false);
    }),
  },
  {
    name: "array_position",
    signatures: ["array_position(array, value)"],
    description: "The first position of the value, counted from 1, or 0 if it is not there.",
    examples: { "array_position(array('a', 'b', 'b'), 'b')": "2" },
    arity: [2, 2],
    safe: true,
    check: (args) => args.call(BIGINT, arrayAndSought(args)),
    compile: strict(({ call }) => {
      const search = searcherFor(elementOf(call));
      return (array: Value[], value: Value) => search(array, value) + 1;
    }),
  },
  {
    name: "array_join",
    signatures: ["array_join(array, separator[, nullText])"],
    description: "The elements as one string. Nulls are skipped, unless `nullText` stands in for them.",
    examples: { "array_join(array('a', NULL, 'b'), '-')": "a-b", "array_join(array(1, NULL), ',', '?')": "1,?" },
    arity: [2, 3],
    safe: true,
    check: (args) =>
      args.call(
        STRING,
        args.all.map((_, i) => (i === 0 ? args.as(i, arrayOf(STRING)) : args.text(i))),
      ),
    compile: strict(({ runtime }) => (array: (string | null)[], separator: string, nullText?: string) => {
      const texts =
        nullText === undefined ? array.filter((text) => text !== null) : array.map((text) => text ?? nullText);
      return joinTexts(runtime, texts, separator);
    }),
  },
  {
    name: "array_max",
    signatures: ["array_max(array)"],
    description: "The largest element, skipping nulls.",
    examples: { "array_max(array(1, NULL, 3))": "3" },
    ...extreme(1),
  },
  {
    name: "array_min",
    signatures: ["array_min(array)"],
    description: "The smallest element, skipping nulls.",
    examples: { "array_min(array(1, NULL, 3))": "1" },
    ...extreme(-1),
  },
  {
    name: "size",
    aliases: ["cardinality"],
    signatures: ["size(array)", "size(map)"],
    description: "The number of elements or entries. It is null for null.",
    examples: { "size(array(1, NULL))": "2", "size(map('a', 1))": "1" },
    arity: [1, 1],
    safe: true,
    check: (args) =>
      args.kind(0) === "map" || args.kind(0) === "variant" ? args.call(INT) : args.call(INT, [args.arrayOrNull(0)]),
    compile: cheap(() => size),
  },
  {
    name: "array_size",
    signatures: ["array_size(array)"],
    description: "The number of elements. It is null for null.",
    examples: { "array_size(array(1, NULL))": "2" },
    arity: [1, 1],
    check: (args) => ({ ...args.call(INT, [args.arrayOrNull(0)]), name: "size" }),
  },
  {
    name: "element_at",
    signatures: ["element_at(array, position)", "element_at(map, key)"],
    description:
      "The element at `position`, counted from 1, or from the end if negative. A position outside the array is " +
      "an error. For a map, the key's value or null.",
    examples: { "element_at(array('a', 'b'), -1)": "b", "element_at(map('k', 1), 'other')": "NULL" },
    ...elementAt(false),
  },
  {
    name: "try_element_at",
    signatures: ["try_element_at(array, position)", "try_element_at(map, key)"],
    description: "As `element_at`, but a position outside the array gives null. Position 0 is still an error.",
    examples: { "try_element_at(array('a', 'b'), 3)": "NULL" },
    ...elementAt(true),
  },
  {
    name: "get",
    signatures: ["get(array, index)"],
    description: "The element at `index`, counted from 0, or null if there is none.",
    examples: { "get(array('a', 'b'), 0)": "a", "get(array('a', 'b'), 2)": "NULL" },
    arity: [2, 2],
    safe: true,
    check: (args) => args.call(args.array(0).type.element, [args.array(0), args.as(1, INT)]),
    compile: cheap(() => (array: Value[], index: number) => array[index] ?? null),
  },
];

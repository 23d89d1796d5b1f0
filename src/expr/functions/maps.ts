import {
  arrayOf,
  BOOLEAN,
  type DataType,
  isOrderable,
  type MapType,
  mapOf,
  STRING,
  structOf,
  typeName,
  VOID,
} from "../../types/data-type.ts";
import { badTransform, badValue } from "../../types/errors.ts";
import type { MapValue, Value } from "../../types/value.ts";
import { MANY, type ScalarFunction } from "../definition.ts";
import { mapMaker, searcherFor } from "../evaluate/maps.ts";
import { Meter, sized } from "../evaluate/size.ts";
import { cheap, eager, strict } from "../evaluate/strict.ts";
import type { Expr } from "../expr.ts";
import type { Arguments } from "../typing/arguments.ts";
import { unified } from "../typing/coerce.ts";
import { mapAndKey } from "./arrays/reading.ts";
import { checkPatterns, splitter } from "./strings/patterns.ts";

export function keyedMap(key: DataType, value: DataType): MapType {
  if (isOrderable(key)) return mapOf(key, value);
  throw badTransform(`A map's keys cannot be of type ${typeName(key)}. Cast them to a plain type.`);
}

const isKey = (_: unknown, index: number): boolean => index % 2 === 0;
const isValue = (_: unknown, index: number): boolean => index % 2 === 1;

function checkMap(args: Arguments): Expr {
  if (args.count % 2 === 1)
    throw badTransform("map takes keys and values in turn, so it needs an even number of them.");
  const [keys, values] = [unified("map", args.all.filter(isKey)), unified("map", args.all.filter(isValue))];
  const entries = keys.flatMap((key, i) => [key, values[i]]);
  return args.call(keyedMap(keys[0]?.type ?? VOID, values[0]?.type ?? VOID), entries);
}

export const MAPS: readonly ScalarFunction[] = [
  {
    name: "map",
    signatures: ["map(key, value, ...)"],
    description: "A map of the keys and values. A null or repeated key is an error.",
    examples: { "map('a', 1, 'b', 2)": "{a -> 1, b -> 2}" },
    arity: [0, MANY],
    check: checkMap,
    compile(site) {
      const makeMap = mapMaker(site);
      const [keys, values] = [site.args.filter(isKey), site.args.filter(isValue)];
      return (row) =>
        makeMap(
          keys.map((key) => key(row)),
          values.map((value) => value(row)),
        );
    },
  },
  {
    name: "map_concat",
    signatures: ["map_concat(map, ...)"],
    description: "The entries of all the maps. A key that is in two of them is an error: see `map_zip_with`.",
    examples: { "map_concat(map('a', 1), map('b', 2))": "{a -> 1, b -> 2}" },
    arity: [0, MANY],
    check(args) {
      const maps = unified(
        "map_concat",
        args.all.map((_, i) => args.map(i)),
      );
      return args.call(maps[0]?.type ?? mapOf(STRING, STRING), maps);
    },
    compile: eager((site) => {
      const makeMap = mapMaker(site);
      return (...maps: MapValue[]) => {
        const meter = new Meter(site.runtime);
        for (const map of maps) meter.addContents(map);
        return makeMap(
          maps.flatMap((map) => map.keys),
          maps.flatMap((map) => map.values),
        );
      };
    }),
  },
  {
    name: "map_contains_key",
    signatures: ["map_contains_key(map, key)"],
    description: "Whether the map has the key.",
    examples: { "map_contains_key(map('a', NULL), 'a')": "true" },
    arity: [2, 2],
    safe: true,
    check: (args) => args.call(BOOLEAN, args.kind(1) === "void" ? args.refuse(1, "a key") : mapAndKey(args)),
    compile: strict(({ call }) => {
      const search = searcherFor(call.args[1].type);
      return ({ keys }: MapValue, key: Value) => search(keys, key) >= 0;
    }),
  },
  {
    name: "map_entries",
    signatures: ["map_entries(map)"],
    description: "The entries as an array of structs with the fields `key` and `value`.",
    examples: { "map_entries(map('a', 1, 'b', 2))": "[{a, 1}, {b, 2}]" },
    arity: [1, 1],
    safe: true,
    check(args) {
      const map = args.mapOrNull(0);
      const entry = structOf([
        { name: "key", type: map.type.key },
        { name: "value", type: map.type.value },
      ]);
      return args.call(arrayOf(entry), [map]);
    },
    compile: cheap(({ runtime }) => ({ keys, values }: MapValue) => {
      const entries = keys.map((key, i) => [key, values[i]]);
      return sized(runtime, entries);
    }),
  },
  {
    name: "map_from_arrays",
    signatures: ["map_from_arrays(keys, values)"],
    description: "A map from two arrays of the same length.",
    examples: { "map_from_arrays(array('a', 'b'), array(1, 2))": "{a -> 1, b -> 2}" },
    arity: [2, 2],
    check(args) {
      const [keys, values] = [args.arrayOrNull(0), args.arrayOrNull(1)];
      return args.call(keyedMap(keys.type.element, values.type.element), [keys, values]);
    },
    compile: cheap((site) => {
      const makeMap = mapMaker(site);
      return (keys: Value[], values: Value[]) => {
        if (keys.length === values.length) return makeMap(keys, values);
        const fault = `map_from_arrays has ${keys.length} keys and ${values.length} values.`;
        throw badValue(`${fault} Use map_from_entries(arrays_zip(keys, values)) to pad the values with nulls.`);
      };
    }),
  },
  {
    name: "map_from_entries",
    signatures: ["map_from_entries(arrayOfStructs)"],
    description: "A map from an array of structs that each hold a key and a value. It is null if any struct is.",
    examples: { "map_from_entries(array(struct('a', 1), struct('b', 2)))": "{a -> 1, b -> 2}" },
    arity: [1, 1],
    check(args) {
      const { element } = args.array(0).type;
      if (element.kind !== "struct" || element.fields.length !== 2)
        return args.refuse(0, "an array of two-field structs");
      return args.call(keyedMap(element.fields[0].type, element.fields[1].type));
    },
    compile: strict((site) => {
      const makeMap = mapMaker(site);
      return (entries: (Value[] | null)[]) => {
        const column = (index: number): Value[] => entries.map((entry) => (entry as Value[])[index]);
        return entries.includes(null) ? null : makeMap(column(0), column(1));
      };
    }),
  },
  {
    name: "map_keys",
    signatures: ["map_keys(map)"],
    description: "The keys, in stored order.",
    examples: { "map_keys(map('b', 1, 'a', 2))": "[b, a]" },
    arity: [1, 1],
    safe: true,
    check: (args) => args.call(arrayOf(args.mapOrNull(0).type.key), [args.mapOrNull(0)]),
    compile: cheap(() => (map: MapValue) => map.keys),
  },
  {
    name: "map_values",
    signatures: ["map_values(map)"],
    description: "The values, in stored order.",
    examples: { "map_values(map('b', 1, 'a', 2))": "[1, 2]" },
    arity: [1, 1],
    safe: true,
    check: (args) => args.call(arrayOf(args.mapOrNull(0).type.value), [args.mapOrNull(0)]),
    compile: cheap(() => (map: MapValue) => map.values),
  },
  {
    name: "str_to_map",
    signatures: ["str_to_map(text[, pairPattern[, keyValuePattern]])"],
    description:
      "Splits text into pairs, and each pair into a key and a value. Both patterns are regular expressions: " +
      "a comma and a colon unless told.",
    examples: { "str_to_map('a:1,b')": "{a -> 1, b -> NULL}", "str_to_map('x=1&y=2', '&', '=')": "{x -> 1, y -> 2}" },
    arity: [1, 3],
    patterns: [1, 2],
    check: (args) =>
      checkPatterns(args.call(mapOf(STRING, STRING), [args.text(0), args.text(1, ","), args.text(2, ":")]), [1, 2]),
    compile: strict((site) => {
      const [makeMap, splitPairs, splitPair] = [mapMaker(site), splitter(site.runtime), splitter(site.runtime)];
      return (text: string, between: string, within: string) => {
        const pairs = splitPairs(text, between, -1).map((pair) => splitPair(pair, within, 2));
        return makeMap(
          pairs.map(([key]) => key),
          pairs.map(([, value]) => value ?? null),
        );
      };
    }),
  },
];

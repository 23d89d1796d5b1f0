import { hasherFor } from "../../../types/compare.ts";
import { type MapType, mapOf } from "../../../types/data-type.ts";
import { MapValue, type Value } from "../../../types/value.ts";
import type { LambdaShape, ScalarFunction } from "../../definition.ts";
import { mapMaker } from "../../evaluate/maps.ts";
import { Meter, workIn } from "../../evaluate/size.ts";
import type { Arguments, Typed } from "../../typing/arguments.ts";
import { castTo, requireOrderable, unifyTypes } from "../../typing/coerce.ts";
import { widerType } from "../../typing/common-type.ts";
import { likeFirst } from "../arrays/elements.ts";
import { keyedMap } from "../maps.ts";
import { overFirst, predicate } from "./lambda.ts";

function keyAndValue(before: Arguments): LambdaShape | undefined {
  return before.count === 1 ? { types: [before.map(0).type.key, before.map(0).type.value] } : undefined;
}

function twoMaps(args: Arguments): Typed<MapType>[] {
  const maps = [args.map(0), args.map(1)];
  const key = unifyTypes(args.name, [maps[0].type.key, maps[1].type.key], widerType);
  requireOrderable(args.name, key);
  return maps.map((map) => castTo(map, mapOf(key, map.type.value)) as Typed<MapType>);
}

export const MAP_LAMBDAS: readonly ScalarFunction[] = [
  {
    name: "map_filter",
    signatures: ["map_filter(map, (key, value) -> condition)"],
    description: "The entries for which the condition is true.",
    examples: { "map_filter(map('a', 1, 'b', 2), (k, v) -> v > 1)": "{b -> 2}" },
    arity: [2, 2],
    safe: true,
    nextLambda: keyAndValue,
    check: (args) => likeFirst(args, [args.map(0), predicate(args, 1)]),
    compile: overFirst(({ lambdas: [test] }) => ({ keys, values }: MapValue, row) => {
      const passed = keys.map((key, i) => test(row, key, values[i]));
      const isKept = (_: Value, i: number): Value => passed[i];
      return new MapValue(keys.filter(isKept), values.filter(isKept));
    }),
  },
  {
    name: "transform_keys",
    signatures: ["transform_keys(map, (key, value) -> expr)"],
    description: "The map with each key replaced by the lambda's result. A null or repeated key is an error.",
    examples: { "transform_keys(map('a', 1), (k, v) -> upper(k))": "{A -> 1}" },
    arity: [2, 2],
    nextLambda: keyAndValue,
    check: (args) => args.call(keyedMap(args.all[1].type, args.map(0).type.value), [args.map(0), args.all[1]]),
    compile: overFirst((site) => {
      const makeMap = mapMaker(site);
      const [change] = site.lambdas;
      return ({ keys, values }: MapValue, row) => {
        const meter = new Meter(site.runtime);
        const changed = keys.map((key, i) => meter.counted(change(row, key, values[i])));
        return makeMap(changed, values);
      };
    }),
  },
  {
    name: "transform_values",
    signatures: ["transform_values(map, (key, value) -> expr)"],
    description: "The map with each value replaced by the lambda's result.",
    examples: { "transform_values(map('a', 1), (k, v) -> v * 10)": "{a -> 10}" },
    arity: [2, 2],
    safe: true,
    nextLambda: keyAndValue,
    check: (args) => args.call(mapOf(args.map(0).type.key, args.all[1].type), [args.map(0), args.all[1]]),
    compile: overFirst(({ lambdas: [change], runtime }) => ({ keys, values }: MapValue, row) => {
      const meter = new Meter(runtime);
      const changed = keys.map((key, i) => meter.counted(change(row, key, values[i])));
      return new MapValue(keys, changed);
    }),
  },
  {
    name: "map_zip_with",
    signatures: ["map_zip_with(a, b, (key, x, y) -> expr)"],
    description: "A map with the keys of both. The lambda merges a key's two values, of which a missing one is null.",
    examples: { "map_zip_with(map('a', 1), map('a', 2, 'b', 3), (k, x, y) -> nvl(x, 0) + y)": "{a -> 3, b -> 3}" },
    arity: [3, 3],
    safe: true,
    nextLambda(before) {
      if (before.count !== 2) return undefined;
      const [a, b] = twoMaps(before);
      return { types: [a.type.key, a.type.value, b.type.value] };
    },
    check(args) {
      const [a, b] = twoMaps(args);
      return args.call(mapOf(a.type.key, args.all[2].type), [a, b, args.all[2]]);
    },
    compile: overFirst(({ call, args: [, second], lambdas: [merge], runtime }) => {
      const hash = hasherFor((call.type as MapType).key);
      return (a: MapValue, row) => {
        const b = second(row) as MapValue | null;
        if (b === null) return null;
        runtime.spend(workIn(a.keys) + workIn(b.keys));
        const entries = new Map(a.keys.map((key, i) => [hash(key), { key, x: a.values[i], y: null as Value }]));
        for (const [i, key] of b.keys.entries()) {
          entries.set(hash(key), { key, x: null, ...entries.get(hash(key)), y: b.values[i] });
        }
        const meter = new Meter(runtime);
        return new MapValue(
          Array.from(entries.values(), ({ key }) => key),
          Array.from(entries.values(), ({ key, x, y }) => meter.counted(merge(row, key, x, y))),
        );
      };
    }),
  },
];

import { expect, it } from "vitest";
import { displayValue } from "../../src/types/display.ts";
import { parseType } from "../../src/types/parse-type.ts";
import { MapValue, type Value } from "../../src/types/value.ts";

it.each<[Value, string, string]>([
  [null, "string", "NULL"],
  [
    [1, -0, 1e7, 9999999, 0.001, 1.5e-4, Number.NaN],
    "array<double>",
    "[1.0, -0.0, 1.0E7, 9999999.0, 0.001, 1.5E-4, NaN]",
  ],
  [2n ** 63n - 1n, "bigint", "9223372036854775807"],
  [Uint8Array.of(1, 171), "binary", "[01 AB]"],
  [19782, "date", "2024-02-29"],
  [[0, 10_000_000, -500_000], "array<timestamp>", "[1970-01-01 00:00:00, 1970-01-01 00:00:10, 1969-12-31 23:59:59.5]"],
  [new MapValue(["a"], [["x", null]]), "map<string,struct<s:string,n:int>>", "{a -> {x, NULL}}"],
  [new MapValue(["a"], ["x"]), "variant", '{"a":"x"}'],
])("prints case %# as Spark shows it", (value, type, expected) => {
  expect(displayValue(value, parseType(type))).toBe(expected);
});

import { expect, it } from "vitest";
import { createAccumulator } from "../../src/expr/aggregate.ts";
import { checkExpression } from "../../src/expr/check/items.ts";
import { type AggregateCall, literal } from "../../src/expr/expr.ts";
import { DEFAULT_LIMITS } from "../../src/types/limits.ts";
import { answer, scopeOf, tableOf } from "./answer.ts";

function accumulatorFor(text: string) {
  const calls: AggregateCall[] = [];
  checkExpression(text, { ...scopeOf(), aggregate: (call) => literal(calls.push(call), call.type) });
  return createAccumulator(calls[0], { limits: DEFAULT_LIMITS, spend() {} });
}

it.each([
  ["count(*)", [1, 0, 4, 0]],
  ["count(DISTINCT n)", [1, 0, 2, 0]],
  ["sum(n)", [5, null, 11, null]],
  ["avg(DISTINCT n)", [5, null, 3, null]],
  ["median(n)", [5, null, 5, null]],
  ["min(n)", [5, null, 1, null]],
  ["first(n)", [5, null, null, null]],
  ["max_by(n, id)", [5, null, 1, null]],
  ["collect_list(n)", [[5], [], [5, 5, 1], []]],
  ["collect_set(n)", [[5], [], [5, 1], []]],
])("keeps the groups of %s apart, even those without rows", (text, expected) => {
  const accumulator = accumulatorFor(text);
  const rows = [
    [2, null],
    [2, 5],
    [0, 5],
    [2, 5],
    [2, 1],
  ] as const;
  for (const [id, [group, value]] of rows.entries()) accumulator.add(group, value, id);
  expect([0, 1, 2, 3].map((group) => accumulator.result(group))).toEqual(expected);
});

it.each(["collect_list(s)", "count(DISTINCT s)", "collect_set(s)"])("reports the memory that %s holds", (text) => {
  const accumulator = accumulatorFor(text);
  for (let i = 0; i < 100; i++) accumulator.add(0, `${i}`.padEnd(1000), null);
  expect(accumulator.bytes).toBeGreaterThan(100_000);
});

it("counts only the value that max still holds", () => {
  const accumulator = accumulatorFor("max(s)");
  for (let i = 100; i < 200; i++) accumulator.add(0, `${i}`.padEnd(1000), null);
  expect(accumulator.bytes).toBeLessThan(3000);
});

const table = tableOf("k INT, big BIGINT, d DOUBLE, s STRING", [
  { k: 1, big: "9007199254740991", d: 1, s: "😀" },
  { k: 1, big: 2, d: "NaN", s: "～" },
  { k: 0, d: 2 },
]);

it.each([
  ["sum(big)", "bigint: 9007199254740993"],
  ["sum(big + 9000000000000000000)", "BAD_VALUE"],
  ["max(d)", "double: NaN"],
  ["median(d)", "double: 2.0"],
  ["max(s)", "string: 😀"],
  ["max_by(s, k)", "string: ～"],
  ["max_by(k, d, 2)", "array<int>: [1, 0]"],
  ["count(k, big, s)", "bigint: 2"],
  ["count(DISTINCT k, k + 1, k + 2)", "bigint: 2"],
  ["last(s) IGNORE NULLS", "string: ～"],
  ["sum(k * 0.1 + 0.1)", "double: 0.5"],
  ["sum(k) FILTER (WHERE d > 1)", "bigint: 1"],
])("%s gives %s", (text, expected) => expect(answer(text, { table })).toBe(expected));

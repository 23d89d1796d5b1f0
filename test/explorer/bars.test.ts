import { expect, test } from "vitest";
import { barsOf, opensAsChart } from "../../explorer/src/results/bars.ts";

const grid = (types: string[], ...rows) => ({
  columns: types.map((type, i) => ({ name: `c${i}`, type })),
  rows,
  hasRelations: false,
});

test("bars share a zero, and a value that is no number has no length", () => {
  const bars = barsOf(grid(["string", "double"], ["a", 3], ["b", -1], ["c", null], [null, "Infinity"]));
  expect(bars?.map(({ start, length }) => [start, length])).toEqual([
    [0.25, 0.75],
    [0, 0.25],
    [0.25, 0],
    [0.25, 0],
  ]);
});

test("of two numbers, the first is the label", () => {
  expect(barsOf(grid(["int", "BigInt!"], [1999, 0]))).toEqual([{ label: 1999, value: 0, start: 0, length: 0 }]);
});

test.each([
  grid(["string", "string"], ["a", "1"]),
  grid(["string", "int", "int"], ["a", 1, 2]),
  grid(["array<int>", "int"], [[1], 1]),
  grid(["string", "int"]),
])("no other shape has bars: %j", (other) => {
  expect(barsOf(other)).toBeUndefined();
});

test("counts open as a chart, while keys and exploded numbers open as a table", () => {
  expect(opensAsChart(grid(["string", "int"], ["a", 1], ["b", 2]))).toBe(true);
  expect(opensAsChart(grid(["int", "string"], [1, "a"], [2, "b"]))).toBe(false);
  expect(opensAsChart(grid(["string", "int"], ["a", 1], ["a", 2]))).toBe(false);
});

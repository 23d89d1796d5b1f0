import { expect, it } from "vitest";
import type { Row } from "../../../src/engine/engine.ts";
import { withDistinctPositions } from "../../../src/engine/spark/distinct-positions.ts";
import type { Scan } from "../../../src/plan/plan.ts";
import { INT } from "../../../src/types/data-type.ts";

const [value, key] = ["value", "key"].map((name, id) => ({ id, name, type: INT }));
const node: Scan = { kind: "scan", table: "t", columns: [value], key: [key], secretKey: false };

/** The keys that are passed on from batches of keys, then the code of any error. */
async function passed(batches: (number | null)[][], columns = [value.id, key.id]) {
  async function* parts() {
    for (const keys of batches) yield keys.map((each): Row => [7, each]);
  }
  const seen: unknown[] = [];
  try {
    for await (const rows of withDistinctPositions(parts(), { node, columns })) seen.push(...rows.map((row) => row[1]));
  } catch (error) {
    seen.push(error.code);
  }
  return seen;
}

it("passes on every row, whatever the batches", async () => {
  expect(await passed([[null, 1], [], [2], [3, 4]])).toEqual([null, 1, 2, 3, 4]);
  expect(await passed([])).toEqual([]);
});

it("passes on neither of two rows with one position, even when a batch ends between them", async () => {
  expect(await passed([[1, 2], [2]])).toEqual([1, "BAD_VALUE"]);
  expect(await passed([[null, null]])).toEqual(["BAD_VALUE"]);
});

it("lets a query be that does not read positions", async () => {
  expect(await passed([[2, 2]], [value.id])).toEqual([2, 2]);
});

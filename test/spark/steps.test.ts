import { beforeAll, describe, expect, it } from "vitest";
import { orderOf } from "../../src/plan/order.ts";
import type { Step, StepInputs } from "../../src/plan/step.ts";
import { ask, type Both, planned, rowsOf, workspace } from "./engines.ts";
import { AUTHORS, POSTS } from "./samples.ts";

const space = workspace();
let engines: Both;
beforeAll(async () => {
  engines = await space.both({ posts: POSTS, authors: AUTHORS });
});

const tags: Step = { explode: { column: "tags" } };

/** The type makes a new step need an entry here. */
const EVERY_STEP: { [Name in keyof StepInputs]: StepInputs[Name][] } = {
  split: [
    { column: "csv", separator: ",", trim: true },
    { column: "csv", pattern: "\\s*,\\s*", limit: 2, as: "parts" },
  ],
  explode: [{ column: "tags" }, { column: "tags", outer: true, position: "i" }, { column: "votes", outer: true }],
  substring: [
    { column: "author", start: -2, length: 1 },
    { column: "place.city", start: 2 },
  ],
  arrayContains: [{ column: "tags", value: "x" }],
  arrayPosition: [{ column: "tags", value: "y", as: "at_y" }],
  arrayRepeat: [{ column: "place", count: 2 }],
  spread: [{ column: "place" }, { column: "tags", into: ["a", "b"] }],
  withColumn: [{ name: "score", expr: "score * 1.5 + id" }],
  select: [["*"], ["id", "place.*", "posexplode(votes)"], ["max(at)", "count(*)"], ["stack(2, id, score)"]],
  drop: [["tags"]],
  rename: [{ column: "id", as: "a`b" }],
  where: ["score > 0 AND author LIKE '%a'", "id IS NULL"],
  orderBy: [["author DESC"], ["score NULLS LAST", "ratio DESC NULLS FIRST"], ["tags"], ["place", "bytes DESC"]],
  distinct: [true],
  limit: [0, 3, 2147483647],
  groupBy: [{ keys: ["author"], aggregates: ["count(*)", "sum(score) + 1"] }, { keys: ["votes"] }, { keys: ["1"] }],
  pivot: [{ keys: ["done"], column: "author", values: ["ada", "😀"], aggregate: "collect_list(id)" }],
  unpivot: [{ columns: ["score", "big"] }],
  join: [
    { table: "authors", column: "author", on: "name" },
    { table: "authors", column: "author", on: "name", as: "who", outer: true },
    { table: "posts", column: "score", on: "id" },
  ],
};

async function expectSame(steps: readonly Step[]) {
  const [local, spark] = await Promise.all([engines.local, engines.spark].map((on) => rowsOf(on, "posts", { steps })));
  expect(spark).toEqual(local);
  return local;
}

describe("a step gives the local engine's values, positions and count", () => {
  const steps = Object.entries(EVERY_STEP).flatMap(([name, inputs]) => inputs.map((input) => ({ [name]: input })));
  it.each(steps)("%j", async (step) => {
    const pipeline = "distinct" in step ? [{ select: ["author", "done", "place"] }, step] : [step];
    const { length } = await expectSame(pipeline);
    const { data } = await ask(engines.spark, "query ($steps: [Step!]) { posts(steps: $steps) { totalCount } }", {
      steps: pipeline,
    });
    expect(data.posts.totalCount).toBe(length);
  });
});

it("runs as many steps, and as long a list, as the limits allow", async () => {
  await expectSame(Array.from({ length: 100 }, (_, i) => ({ withColumn: { name: "id", expr: `id + ${i}` } })));
  const names = ["ada", ...Array.from({ length: 9999 }, (_, i) => `name ${i}`)];
  const filter = { column: "author", operator: "in", value: names } as const;
  expect(await rowsOf(engines.spark, "posts", { filter })).toHaveLength(3);
});

it("finds the first row of each group, however large or small its key", async () => {
  await space.sql(`CREATE TABLE DB.extremes USING parquet AS SELECT k, n, CAST(k AS STRING) AS g FROM VALUES
    (NULL), (-9223372036854775808L), (-1073741824L), (-1L), (0L), (1073741823L), (1073741824L), (9223372036854775807L) AS a(k),
    VALUES (NULL), (-2147483648), (0), (2147483647) AS b(n)`);
  const spark = await space.spark({ config: { tables: { extremes: { key: ["k", "n"] } } } });
  const all = await rowsOf(spark, "extremes", {});
  expect(all).toHaveLength(32);
  const firstOf = async (keys: string[]) =>
    (await rowsOf(spark, "extremes", { steps: [{ groupBy: { keys } }] })).map((row) => row.slice(keys.length));
  const positions = all.map((row) => row.slice(3));
  expect(await firstOf(["g", "n"])).toEqual(positions);
  expect(await firstOf(["g"])).toEqual(positions.filter((_, i) => i % 4 === 0));
  expect(await firstOf(["k >= 0"])).toEqual([positions[0], positions[4], positions[16]]);
});

describe("an aggregate that depends on order", () => {
  const aggregates = [
    ...["first(id)", "last(id)", "first(score) IGNORE NULLS", "last(day, true)", "last(DISTINCT score)"],
    ...["collect_list(id)", "collect_list(votes)", "collect_list(score) RESPECT NULLS", "collect_list(DISTINCT votes)"],
    ...["collect_set(tags)", "collect_set(ratio) FILTER (WHERE id > 1)", "count(DISTINCT votes)"],
    ...["max_by(id, score)", "min_by(id, score)", "max_by(id, csv)", "min_by(id, csv)", "min_by(DISTINCT csv, score)"],
    ...["max_by(id, score, 3)", "max_by(id, csv, 3)", "min_by(id, score, 3)"],
    "sum(6 div (score - 3)) FILTER (WHERE score != 3)",
  ].map((text, i) => `${text} AS a${i}`);
  it.each([
    { orderBy: [], keys: [] },
    { orderBy: [], keys: ["tags"] },
    { orderBy: ["score DESC"], keys: ["done"] },
    { orderBy: ["author DESC", "ratio NULLS LAST"], keys: ["score", "done IS NULL"] },
  ])("follows $orderBy in groups by $keys", async ({ orderBy, keys }) => {
    await expectSame([{ explode: { column: "tags", outer: true } }, { orderBy }, { groupBy: { keys, aggregates } }]);
  });

  it("has an answer for no rows, and for the one row of another aggregate", async () => {
    await expectSame([{ where: "id < 0" }, { groupBy: { aggregates } }]);
    await expectSame([{ select: ["max(id) AS m"] }, { groupBy: { keys: ["m"], aggregates: ["collect_set(m)"] } }]);
  });
});

describe("a walk from a position", () => {
  it.each<Step[][]>([
    [[{ explode: { column: "tags", outer: true } }]],
    [[tags, { orderBy: ["tags DESC", "ratio NULLS LAST"] }]],
    [[{ orderBy: ["at DESC NULLS FIRST", "bytes", "day"] }]],
    [[{ orderBy: ["place DESC", "tags", "big"] }]],
    [[{ orderBy: ["score / 3.0", "done"] }]],
    [[tags, { groupBy: { keys: ["tags"], aggregates: ["count(*) AS n"] } }, { orderBy: ["n DESC"] }]],
    [[{ orderBy: ["author DESC"] }, { limit: 5 }, tags, { select: ["tags"] }, { distinct: true }]],
    [[{ join: { table: "authors", column: "author", on: "name", outer: true } }]],
    [[{ select: ["count(*)"] }]],
    [[{ select: ["explode(collect_list(id))"] }]],
    [[{ orderBy: ["author DESC"] }, tags, { select: ["upper(tags)"] }]],
    [[{ select: ["explode(tags) AS t", "upper(t)"] }, { where: "size(tags) > 2" }, { orderBy: ["author DESC"] }]],
    [[{ groupBy: { keys: ["author"] } }, { where: "max(id) > 3" }, { orderBy: ["last(id) DESC"] }]],
  ])("goes both ways through %j", async (steps) => {
    const all = await expectSame(steps);
    const { node, columns } = await planned(engines.local, "posts", { steps });
    expect(all[0]).toHaveLength(columns.length + orderOf(node).length);
    for (const [i, row] of all.entries()) {
      const after = row.slice(columns.length);
      const [later, earlier] = await Promise.all(
        [false, true].map((reverse) => rowsOf(engines.spark, "posts", { steps }, { after, reverse, limit: 3 })),
      );
      expect(later).toEqual(all.slice(i + 1, i + 4));
      expect(earlier).toEqual(all.slice(0, i).reverse().slice(0, 3));
    }
  });

  it("skips rows", async () => {
    const all = await rowsOf(engines.local, "posts", {});
    expect(await rowsOf(engines.spark, "posts", {}, { skip: 2, limit: 2 })).toEqual(all.slice(2, 4));
    expect(await rowsOf(engines.spark, "posts", {}, { skip: 5 })).toEqual(all.slice(5));
    expect(await rowsOf(engines.spark, "posts", {}, { skip: 2 ** 31 - 1, limit: 5 })).toEqual([]);
  });
});

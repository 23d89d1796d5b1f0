import { expect, onTestFinished, test, vi } from "vitest";
import { fetchTables } from "../../explorer/src/api/tables.ts";
import { examplesFor } from "../../explorer/src/examples/examples.ts";
import { sampleTables } from "../../explorer/src/examples/sample.ts";
import { counting } from "../support/database.ts";
import { explorerOver } from "./in-process.ts";

const quote = (name: string) => `"${name.replaceAll('"', '""')}"`;

/** Runs each example, and gives its rows by its title. */
async function runExamples(sql: string, patience = new AbortController().signal) {
  // The test, and not the clock, says whether samples come too late.
  const timeout = vi.spyOn(AbortSignal, "timeout").mockReturnValue(patience);
  onTestFinished(() => timeout.mockRestore());
  const { client, run } = await explorerOver(sql);
  const tables = await fetchTables(client);
  const outcomes: Record<string, unknown> = {};
  for (const query of examplesFor(tables, await sampleTables(client, tables))) {
    const { body, results = [] } = await run(query);
    expect(body, query).not.toHaveProperty("errors");
    outcomes[query.match(/^query (\w+)/m)?.[1] ?? ""] = results[0]?.grid?.rows;
  }
  return outcomes;
}

const oneColumn = (...values: string[]) =>
  `CREATE TABLE t (c TEXT); INSERT INTO t VALUES ${values.map((value) => `('${value}')`).join()}`;

test("an array is exploded, a list split and a category counted", async () => {
  const examples = await runExamples(`
    CREATE TABLE films (tags JSON, genres TEXT, land TEXT);
    INSERT INTO films VALUES ('["a","b"]', 'war|noir', 'FR'), ('["c"]', 'noir | epic', 'FR'), ('[]', 'noir', 'IT')`);
  expect(Object.keys(examples)).toEqual(["ExplodeTags", "SplitGenres", "CountLand", "CountGenres"]);
  expect(examples.ExplodeTags.map(([tag]) => tag)).toEqual(["a", "b", "c"]);
  expect(examples.CountGenres).toEqual([
    ["noir", 3],
    ["war", 1],
    ["epic", 1],
  ]);
});

test.each(["a`b", 'say "hi"\\', "two\nlines", "a.b", "x\u2028y", "日本", "10", "N", "*", ":p", "null", "NOT", "case"])(
  "a table and a column named %j give working examples",
  async (name) => {
    const examples = await runExamples(`
      CREATE TABLE ${quote(name)} (${quote(name)} TEXT, "true" INT, "select" INT, "from" INT, "as" INT);
      INSERT INTO ${quote(name)} VALUES ('p;q', 7, 8, 0, 0), ('q', 7, 8, 0, 0)`);
    const [split, count] = Object.values(examples);
    expect(split).toEqual(["p", "q", "q"].map((part) => [7, 8, part]));
    expect(count).toEqual([
      ["q", 2],
      ["p", 1],
    ]);
  },
);

test.each([
  ["prose", ["It rained all day on the hills and in the valleys, and nobody who lived there went out at all"]],
  ["thousands", ["1,200", "13,500.25", "1,200,000"]],
  ["decimal commas", ["1,5", "2,5", "1,25"]],
  ["addresses", ["Rua Dr. Filho, 155", "8 Rue Hanovre", "Via Scipioni, 43", "1 Main Street"]],
])("%s are not split", async (_kind, values) => {
  expect(Object.keys(await runExamples(oneColumn(...values)))).toEqual(["BrowseT", "Tables"]);
});

test("a table whose sample comes too late is browsed", async () => {
  expect(Object.keys(await runExamples(oneColumn("a|b", "b|c"), AbortSignal.abort()))).toEqual(["BrowseT", "Tables"]);
});

test("a table of numbers is browsed", async () => {
  const examples = await runExamples(`CREATE TABLE n (i INT); INSERT INTO n SELECT i FROM ${counting(30)}`);
  expect(examples.BrowseN).toHaveLength(20);
});

test("a database with no tables lists them", async () => {
  expect(Object.keys(await runExamples("VACUUM"))).toEqual(["Tables"]);
});

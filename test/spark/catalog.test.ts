import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import Database from "better-sqlite3";
import { beforeAll, describe, expect, it, onTestFinished, vi } from "vitest";
import { handOver } from "../../src/engine/spark/hand-over.ts";
import { openSparkEngine } from "../../src/engine/spark/spark-engine.ts";
import type { Service } from "../../src/service.ts";
import { loadTables } from "../../src/store/load-tables.ts";
import { DEFAULT_LIMITS } from "../../src/types/limits.ts";
import { ask, errorOf, rowsOf, SPARK_URL, workspace } from "./engines.ts";
import { POSTS } from "./samples.ts";

const space = workspace();
const warnings: string[] = [];
const EVENTUALLY = { timeout: 600_000, interval: 200 };
let service: Service;

beforeAll(async () => {
  const twins = "VALUES (2, map('a', 1)), (1, NULL), (2, map('a', 1)), (NULL, map()), (2, map('a', 0)) AS t(n, m)";
  for (const statement of [
    `CREATE VIEW DB.kinds AS SELECT 1Y AS tiny, 2S AS small, 0.1F AS single, 1.25BD AS money, 123456789012345678BD AS whole,
      CAST('a' AS VARCHAR(3)) AS short, 'b' COLLATE UTF8_LCASE AS folded, TIMESTAMP_NTZ '2024-02-29 01:02:03' AS local,
      INTERVAL 1 DAY AS span, array(named_struct('x y', 0.1F)) AS nested, make_interval(1) AS calendar`,
    `CREATE TABLE DB.files USING parquet AS SELECT /*+ REPARTITION(2) */ * FROM ${twins}`,
    `CREATE VIEW DB.twins AS SELECT * FROM ${twins}`,
    "CREATE TABLE DB.pairs USING parquet AS SELECT * FROM VALUES ('b', 1), ('a', 2), ('a', 1) AS t(k, n)",
    "CREATE TABLE DB.wide USING parquet AS SELECT 100000000000000000000BD + id AS k, id FROM range(3)",
    `CREATE VIEW DB.nanos AS SELECT id, CAST('2024-02-29 01:02:03.00000100' || id AS TIMESTAMP_LTZ(9)) AS at,
      CAST('2024-02-29 01:02:03.000002999' AS TIMESTAMP_NTZ(9)) AS local FROM range(2)`,
    "CREATE TABLE DB.repeats USING parquet AS SELECT * FROM VALUES (1, 'a'), (2, 'b'), (2, 'c') AS t(k, s)",
    "CREATE TABLE DB.miskeyed (id INT) USING parquet",
    "CREATE TABLE DB.gone (id INT) USING parquet",
    "CREATE VIEW DB.broken AS SELECT * FROM DB.gone",
    "DROP TABLE DB.gone",
  ]) {
    await space.sql(statement);
  }
  const tables = { PAIRS: { key: ["K", "n"] }, wide: { key: ["k"] }, nanos: { key: ["at"] }, repeats: { key: ["k"] } };
  await space.sql(`ALTER TABLE DB.miskeyed SET TBLPROPERTIES ('reshapeql.primaryKey' = '["idd"]')`);
  service = await space.spark({ config: { tables }, onWarning: (message) => warnings.push(message) });
});

async function oneByOne(table: string) {
  const query = `query ($after: String) { page: ${table}(first: 1, after: $after) { rows pageInfo { hasNextPage endCursor } } }`;
  const rows = [];
  for (let after: unknown = null, more = true; more; ) {
    const { page } = (await ask(service, query, { after })).data;
    rows.push(...page.rows);
    [after, more] = [page.pageInfo.endCursor, page.pageInfo.hasNextPage];
  }
  return rows;
}

it("serves Spark's other types as the nearest of ours", async () => {
  const { data } = await ask(service, `{ kinds(where: "folded != 'B'") { columns { type } rows } }`);
  expect(data.kinds.columns.map(({ type }: { type: string }) => type).join(" ")).toBe(
    "int int double double bigint string string timestamp string array<struct<x y:double>>",
  );
  expect(Object.values(data.kinds.rows[0])).toEqual([
    ...[1, 2, 0.1, 1.25, "123456789012345678", "a", "b", "2024-02-29T01:02:03.000Z", "INTERVAL '1' DAY"],
    [{ "x y": 0.1 }],
  ]);
});

it("says what it does not serve, and why", () => {
  expect(warnings).toEqual([
    '"broken" is not served: Spark cannot read it (TABLE_OR_VIEW_NOT_FOUND).',
    expect.stringMatching(/^The column "calendar" of "kinds" is not served/),
    '"miskeyed" is not served: Its key is wrong. Unknown column "idd". Did you mean "id"?',
  ]);
});

it("names a database that is not there", async () => {
  const { message } = await errorOf(openSparkEngine(SPARK_URL, { database: "nope", keys: [], limits: DEFAULT_LIMITS }));
  expect(message).toContain('Spark has no database "nope"');
});

it("is handed a table in place of its own earlier one, and of no other", async () => {
  const local = await space.open(new Database().exec("CREATE TABLE Mine (n); CREATE TABLE pairs (n)"));
  const { engine, limits } = (await local.current()).backend;
  let runs = 0;
  const hand = (table: string, replace: boolean) => {
    const options = { tables: [table], replace, limits, spark: SPARK_URL, database: space.database };
    const handing = handOver(engine, { ...options, folder: join(space.folder, `handed-${runs++}`) });
    return handing.next().finally(() => handing.return(undefined));
  };
  await hand("Mine", false);
  await expect(hand("Mine", false)).rejects.toThrow('Spark already has a table "mine". Use --replace.');
  await hand("Mine", true);
  await expect(hand("pairs", true)).rejects.toThrow("Drop it in Spark");
  expect((await ask(await space.spark(), "{ Mine { totalCount } pairs { totalCount } }")).data).toEqual({
    Mine: { totalCount: 0 },
    pairs: { totalCount: 3 },
  });
});

it("finds the extreme values in a file that it was handed", async () => {
  const file = join(space.folder, "posts.sqlite");
  await loadTables(file, [{ table: "handed", fields: POSTS.fields, mode: "create", rows: [POSTS.rows] }]);
  const local = await space.open(file);
  const { engine, limits } = (await local.current()).backend;
  const options = { folder: space.folder, replace: false, limits, spark: SPARK_URL, database: space.database };
  for await (const { rows } of handOver(engine, options)) expect(rows).toBe(POSTS.rows.length);
  const spark = await space.spark();
  for (const where of [
    "ratio > 1",
    "author > '～'",
    "author = '～'",
    "big < 0",
    "day < '1000-01-01'",
    "bytes > X'00'",
  ]) {
    const rows = await rowsOf(local, "handed", { where });
    expect(rows, where).toHaveLength(1);
    expect(await rowsOf(spark, "handed", { where }), where).toEqual(rows);
  }
});

describe("the order of rows", () => {
  it("is that of the key, which is also the primary key", async () => {
    expect((await oneByOne("pairs")).map(({ k, n }) => k + n)).toEqual(["a1", "a2", "b1"]);
    const { tables } = await (await service.current()).backend.engine.contents();
    expect(tables.find(({ name }) => name === "pairs")?.primaryKey).toEqual(["k", "n"]);
  });

  it("tells apart keys that are one double", async () => {
    expect((await oneByOne("wide")).map(({ id }) => id)).toEqual([0, 1, 2]);
  });

  it("tells apart keys that are one microsecond", async () => {
    const times = { at: "2024-02-29T01:02:03.000001Z", local: "2024-02-29T01:02:03.000002Z" };
    expect(await oneByOne("nanos")).toEqual([0, 1].map((id) => ({ id, ...times })));
  });

  it("is refused where the key repeats, before a page loses a row", async () => {
    expect((await ask(service, "{ repeats(first: 1) { rows } }")).data.repeats.rows).toEqual([{ k: 1, s: "a" }]);
    for (const paging of ["first: 2", "last: 1"]) {
      const [{ message, extensions }] = (await ask(service, `{ repeats(${paging}) { rows } }`)).errors;
      expect([extensions.code, message]).toEqual([
        "BAD_VALUE",
        expect.stringContaining('"repeats": Two rows have the same key'),
      ]);
    }
  });

  it("is that of the files, for Parquet with no key", async () => {
    const { data } = await ask(service, "{ files { rows explain } }");
    expect(data.files.explain).toContain("_metadata.row_index");
    expect(data.files.rows).toHaveLength(5);
    expect(await oneByOne("files")).toEqual(data.files.rows);
  });

  it("is otherwise that of all the values, equal rows included", async () => {
    expect(await oneByOne("twins")).toEqual([
      { n: null, m: {} },
      { n: 1, m: null },
      ...[0, 1, 1].map((a) => ({ n: 2, m: { a } })),
    ]);
  });
});

describe("a change in Spark", () => {
  it("shows in the contents, which are otherwise the same object", async () => {
    const options = { database: space.database, keys: [], limits: DEFAULT_LIMITS, catalogFreshMs: 0 };
    const engine = await openSparkEngine(SPARK_URL, options);
    onTestFinished(() => engine.close());
    const before = await engine.contents();
    expect(await engine.contents()).toBe(before);
    await space.sql("CREATE TABLE DB.later (id INT) USING parquet");
    const names = async () => (await engine.contents()).tables.map(({ name }) => name);
    await vi.waitFor(async () => expect(await names()).toContain("later"), EVENTUALLY);
  });

  it("that removes a file fails without naming it, and then mends", async () => {
    const folder = join(space.folder, "shrinking");
    await space.sql(`CREATE TABLE DB.shrinking USING parquet LOCATION '${folder}' AS SELECT * FROM range(0, 4, 1, 2)`);
    // With the clock stopped, only the failure can have the catalog read again.
    vi.useFakeTimers({ toFake: ["performance"] });
    onTestFinished(() => void vi.useRealTimers());
    const reading = await space.spark();
    expect(await rowsOf(reading, "shrinking", {})).toHaveLength(4);
    rmSync(join(folder, readdirSync(folder).filter((name) => name.startsWith("part-"))[0]));
    const { code, message } = await errorOf(rowsOf(reading, "shrinking", {}));
    expect(code).toBe("ENGINE_UNAVAILABLE");
    expect(message).toMatch(/^Table "shrinking" has changed[^/]*$/);
    await vi.waitFor(async () => expect(await rowsOf(reading, "shrinking", {})).toHaveLength(2), EVENTUALLY);
  });
});

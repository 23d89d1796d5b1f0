import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, onTestFinished, test } from "vitest";
import { apiOver, counting, openApi, runSql, scratchFolder } from "../support/database.ts";

const TABLE = (rows: number) =>
  `CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER); INSERT INTO t SELECT i * 2, 1 FROM ${counting(rows)};`;
const SUM = '{ t(steps: [{select: "sum(n) AS s"}]) { rows } }';
const sumOf = async (api) => (await api.get(SUM)).rows[0].s;

describe.each(["DELETE", "WAL"])("another program's writes, in journal mode %s", (mode) => {
  test("show at once, cached or not", async () => {
    const api = await apiOver(`PRAGMA journal_mode = ${mode}; ${TABLE(100)}`);
    for (const [change, sum] of [
      ["SELECT 1", 100],
      ["UPDATE t SET n = 5 WHERE id = 2", 104],
      ["INSERT INTO t VALUES (3, 10)", 114],
      ["DELETE FROM t WHERE id > 3", 15],
    ]) {
      runSql(api.path, change);
      expect(await sumOf(api)).toBe(sum);
    }
  });

  test("add tables and columns, and give an empty column its type", async () => {
    const api = await apiOver(`PRAGMA journal_mode = ${mode}; CREATE TABLE t (tags TEXT);`);
    runSql(api.path, `INSERT INTO t VALUES ('["a"]');`);
    expect(await api.get('{ t(explode: "tags") { rows } }')).toEqual({ rows: [{ tags: "a" }] });
    runSql(api.path, "ALTER TABLE t ADD n INTEGER DEFAULT 7; CREATE TABLE u (s TEXT);");
    expect((await api.ask("{ t { nodes { n } } u { totalCount } }")).data).toEqual({
      t: { nodes: [{ n: 7 }] },
      u: { totalCount: 0 },
    });
  });
});

test("a write during a request is not seen by any of its fields, and does not poison the cache", async () => {
  let write = () => {};
  const onStatement = (sql: string) => /octet_length/.test(sql) && write();
  const api = await apiOver(`PRAGMA journal_mode = WAL; ${TABLE(100)}`, { local: { rangeRows: 10, onStatement } });
  write = () => {
    write = () => {};
    runSql(api.path, "UPDATE t SET n = 2; DELETE FROM t WHERE id = 200;");
    // Another request notices the change while this one is still reading.
    api.service.current();
  };
  const { data } = await api.ask(`{ a: ${SUM.slice(1, -1)} b: t(where: "n = 1") { totalCount } }`);
  expect(data).toEqual({ a: { rows: [{ s: 100 }] }, b: { totalCount: 100 } });
  expect(await sumOf(api)).toBe(198);
});

describe("our own write", () => {
  test.each([
    ["updateT(filter: {id: {eq: 50}}, set: {n: 11})", 110],
    ["insertT(rows: {id: 51, n: 10})", 110],
    ["deleteT(filter: {id: {eq: 50}})", 99],
    ["updateT(filter: {id: {eq: 50}}, set: {id: 151, n: 3})", 102],
  ])("%s shows at once, and leaves the rest of the table warm", async (mutation, sum) => {
    const statements = [];
    const api = await apiOver(TABLE(100), {
      write: true,
      local: { rangeRows: 10, onStatement: (sql) => statements.push(sql) },
    });
    await sumOf(api);
    await api.get(`mutation { ${mutation} { totalCount } }`);
    statements.length = 0;
    expect(await sumOf(api)).toBe(sum);
    expect(statements.filter((sql) => /octet_length/.test(sql)).length).toBeLessThanOrEqual(3);
  });

  test.each([
    [
      "a trigger",
      "CREATE TRIGGER bump AFTER INSERT ON u BEGIN UPDATE t SET n = 2; END;",
      "insertU(rows: {id: 2})",
      200,
    ],
    [
      "a cascade",
      "ALTER TABLE t ADD owner REFERENCES u ON DELETE CASCADE; UPDATE t SET owner = 1 WHERE id > 20;",
      "deleteU(all: true)",
      10,
    ],
  ])("shows what %s did too", async (_, sql, mutation, sum) => {
    const api = await apiOver(
      `${TABLE(100)} CREATE TABLE u (id INTEGER PRIMARY KEY); INSERT INTO u VALUES (1); ${sql}`,
      { write: true },
    );
    await sumOf(api);
    await api.get(`mutation { ${mutation} { totalCount } }`);
    expect(await sumOf(api)).toBe(sum);
  });

  test("shows the row that it replaced as gone", async () => {
    const sql = `CREATE TABLE t (n INTEGER UNIQUE ON CONFLICT REPLACE); INSERT INTO t SELECT i FROM ${counting(10)};`;
    const api = await apiOver(sql, { write: true, local: { rangeRows: 3 } });
    await sumOf(api);
    await api.get("mutation { insertT(rows: {n: 1}) { totalCount } }");
    expect(await sumOf(api)).toBe(55);
  });

  test("does not hide another program's", async () => {
    const api = await apiOver(TABLE(100), { write: true, local: { rangeRows: 10 } });
    await sumOf(api);
    await api.get("mutation { insertT(rows: {n: 1}) { totalCount } }");
    runSql(api.path, "UPDATE t SET n = 0 WHERE id = 2");
    expect(await sumOf(api)).toBe(100);
  });
});

describe("the stored format", () => {
  function fixture() {
    const path = join(scratchFolder(), "format-1.sqlite");
    copyFileSync(join(import.meta.dirname, "../fixtures/format-1.sqlite"), path);
    return path;
  }

  test("a database of format 1 opens whole, and can be written to", async () => {
    const api = await openApi(fixture(), { write: true });
    onTestFinished(() => api.service.close());
    expect(await api.get("{ tables { name isView schema } }")).toEqual([
      {
        name: "things",
        isView: false,
        schema:
          "id int, big bigint, ratio double, name string, ok boolean, bytes binary, day date, at timestamp, tags array<string>, scores map<int,double>, who struct<`full name`:string,born:date>, extra variant",
      },
      { name: "tag counts", isView: true, schema: "tags string, n bigint" },
    ]);
    const [full, empty] = (await api.get("{ things { rows } }")).rows;
    expect(full).toEqual({
      id: 1,
      big: "9007199254740993",
      ratio: "NaN",
      name: '["text"]',
      ok: true,
      bytes: "AP8=",
      day: "2024-02-29",
      at: "2024-02-29T23:59:59.123456Z",
      tags: ["a", null, "a"],
      scores: { 2: 0.5 },
      who: { "full name": "Zoë", born: "1999-12-31" },
      extra: { a: [1, "x"] },
    });
    expect(Object.values(empty)).toEqual([2, ...Array(11).fill(null)]);
    await api.get('mutation { insertThings(rows: {id: 3, tags: ["a"]}) { totalCount } }');
    expect((await api.get("{ tag_counts { rows } }")).rows).toEqual([
      { tags: "a", n: 3 },
      { tags: null, n: 1 },
    ]);
  });

  test("a catalog from a newer release is refused", async () => {
    const path = fixture();
    runSql(path, "INSERT INTO _reshapeql_migrations VALUES ('later', 9999999999999)");
    await expect(openApi(path)).rejects.toThrow("written by a newer release of reshapeql");
  });
});

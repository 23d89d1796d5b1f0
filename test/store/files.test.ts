import { readdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";
import Database from "better-sqlite3";
import { graphql } from "graphql";
import { describe, expect, onTestFinished, test } from "vitest";
import { apiOver, counting, makeDatabase, openApi, runSql } from "../support/database.ts";
import { walk } from "../support/paging.ts";

describe("a column's type follows what is stored", () => {
  // [SQL type, SQL values, our type, the values in `rows`]
  test.each([
    [
      "INTEGER",
      "1700000000000, 9007199254740993, -9223372036854775808",
      "bigint",
      [1700000000000, "9007199254740993", "-9223372036854775808"],
    ],
    ["INTEGER", "1, 2.5", "double", [1, 2.5]],
    ["INTEGER", "1, 'n/a'", "variant", [1, "n/a"]],
    ["NUMERIC(10,2)", "2, 3", "double", [2, 3]],
    ["REAL", "0.1, 9e999", "double", [0.1, "Infinity"]],
    ["BOOLEAN", "0, 1, NULL", "boolean", [false, true, null]],
    ["BOOLEAN", "'true', 'false'", "boolean", [true, false]],
    ["BOOLEAN", "0, 2", "bigint", [0, 2]],
    [
      "DATETIME",
      "'2019-04-02 08:15:00.000', '2019-04-02T10:15:00.123456+02:00'",
      "timestamp",
      ["2019-04-02T08:15:00.000Z", "2019-04-02T08:15:00.123456Z"],
    ],
    ["DATETIME", "1700000000", "timestamp", ["2023-11-14T22:13:20.000Z"]],
    ["TIMESTAMP", "1700000000123", "timestamp", ["2023-11-14T22:13:20.123Z"]],
    ["DATETIME", "julianday('2020-01-02 03:04:05')", "timestamp", ["2020-01-02T03:04:05.000Z"]],
    ["DATE", "'2024-02-29', '0001-01-01'", "date", ["2024-02-29", "0001-01-01"]],
    ["DATE", "'2024-02-29 10:00'", "timestamp", ["2024-02-29T10:00:00.000Z"]],
    ["DATE", "'29/02/2024'", "string", ["29/02/2024"]],
    ["DATE", "2019, 20190402", "bigint", [2019, 20190402]],
    ["TEXT", "'2024-02-29', '007'", "string", ["2024-02-29", "007"]],
    ["TEXT", "'[draft] one', '[1]'", "string", ["[draft] one", "[1]"]],
    ["TEXT", `'["a", "\\u00e9\\"", null]', ' [ ] ', 'null'`, "array<string>", [["a", 'é"', null], [], null]],
    ["TEXT", "'[9007199254740993, 1]'", "array<bigint>", [["9007199254740993", 1]]],
    ["TEXT", "'[1, 0.5, -2e3]'", "array<double>", [[1, 0.5, -2000]]],
    [
      "TEXT",
      `'{"a":1,"b":"x"}', '{"b":"y","a":2}', '{"a":3}'`,
      "struct<a:bigint,b:string>",
      [
        { a: 1, b: "x" },
        { a: 2, b: "y" },
        { a: 3, b: null },
      ],
    ],
    [
      "TEXT",
      `'{"eng":"English"}', '{"fra":"French"}', '{"deu":"German"}'`,
      "map<string,string>",
      [{ eng: "English" }, { fra: "French" }, { deu: "German" }],
    ],
    ["JSON", `'[1]', '{"a":1}', '"x"', 5`, "variant", [[1], { a: 1 }, "x", 5]],
    ["BLOB", `jsonb('["a","b"]'), '["c"]'`, "array<string>", [["a", "b"], ["c"]]],
    ["BLOB", "jsonb('[1]'), jsonb('null')", "array<bigint>", [[1], null]],
    ["JSONB", `jsonb('[1]'), jsonb('5'), jsonb('"x"')`, "variant", [[1], 5, "x"]],
    ["BLOB", "x'00ff', x'0b'", "binary", ["AP8=", "Cw=="]],
    ["", "1, 'a', x'ff'", "variant", [1, "a", "/w=="]],
    ["DATETIME", "20190402103000, 201904021030", "bigint", [20190402103000, 201904021030]],
    ["DATETIME", "86400000, 63072000000", "timestamp", ["1970-01-02T00:00:00.000Z", "1972-01-01T00:00:00.000Z"]],
    [
      "DATETIME",
      "1700000000000, '2024-01-01 00:00:00'",
      "timestamp",
      ["2023-11-14T22:13:20.000Z", "2024-01-01T00:00:00.000Z"],
    ],
    ["BOOLEAN", "'t', 'f'", "boolean", [true, false]],
    ["INTEGER", "1, ''", "bigint", [1, null]],
    ["DATE", "'', '2024-02-29'", "date", [null, "2024-02-29"]],
    ["TEXT", `'["a"]', ''`, "array<string>", [["a"], null]],
    ["TEXT", "'a', ''", "string", ["a", ""]],
    ["JSON", "'[1]', 'oops'", "variant", [[1], "oops"]],
    ["JSON", "'{}'", "map<string,variant>", [{}]],
    ["TEXT", "'[]'", "array<variant>", [[]]],
    ["TEXT", "'[1, 99999999999999999999]'", "variant", [[1, "99999999999999999999"]]],
    ["TEXT CHECK (json_valid(v))", `'[1]', '"a"'`, "variant", [[1], "a"]],
    ["VARCHAR(5)", "NULL", "string", [null]],
  ])("%s holding %s", async (sqlType, values, type, expected) => {
    const path = makeDatabase(`CREATE TABLE t (v ${sqlType})`);
    const db = new Database(path);
    for (const value of db.prepare(`SELECT ${values}`).raw().safeIntegers().get())
      db.prepare("INSERT INTO t VALUES (?)").run(value);
    db.close();
    const api = await openApi(path);
    const page = await api.get("{ t { columns { type } rows } }").finally(() => api.service.close());
    expect(page).toEqual({ columns: [{ type }], rows: expected.map((v) => ({ v })) });
  });

  test("in a large table, also where values are few or come late", async () => {
    const api = await apiOver(
      `CREATE TABLE t AS SELECT iif(i = 777, '["a"]', NULL) AS rare, iif(i > 9000, 0.5, 1) AS late FROM ${counting(10_000)}`,
    );
    expect((await api.get("{ t { columns { type } } }")).columns).toEqual([
      { type: "array<string>" },
      { type: "double" },
    ]);
  });

  test("and a later value that does not fit names its row and the cure", async () => {
    const api = await apiOver(`CREATE TABLE t (id INTEGER PRIMARY KEY, tags TEXT); INSERT INTO t VALUES (1, '["a"]');`);
    runSql(api.path, "INSERT INTO t VALUES (2, 'oops'), (3, '[\"b\"]')");
    expect(await api.fault("{ t { rows } }")).toMatch(
      /^BAD_VALUE Table "t", row id = 2, column "tags": Not valid JSON.*\{"tables":\{"t":\{"types":\{"tags":"VARIANT"\}\}\}\}$/,
    );
    expect(await api.get("{ t(filter: {id: {ne: 2}}) { nodes { tags } } }")).toEqual({
      nodes: [{ tags: ["a"] }, { tags: ["b"] }],
    });
    const cured = await openApi(api.path, { config: { tables: { t: { types: { tags: "VARIANT" } } } } });
    const { nodes } = await cured.get("{ t { nodes { tags } } }").finally(() => cured.service.close());
    expect(nodes).toEqual([{ tags: ["a"] }, { tags: "oops" }, { tags: ["b"] }]);
  });

  test.each([
    [`'["a"]'`, "'[1]'", "VARIANT"],
    [`'["a"]'`, `'["b"]' || char(1) || '["c"]'`, "VARIANT"],
    [`'["a"]'`, `'["b"] x'`, "VARIANT"],
    ["1", "2.5", "DOUBLE"],
    ["1", "''", "STRING"],
  ])("after %s, a later %s is refused, not bent to fit", async (first, later, cure) => {
    const api = await apiOver(`CREATE TABLE t (v); INSERT INTO t VALUES (${first});`);
    runSql(api.path, `INSERT INTO t VALUES (${later})`);
    expect(await api.fault("{ t { rows } }")).toMatch(new RegExp(`^BAD_VALUE Table "t", row rowid = 2.*"${cure}"`));
  });

  test("an index does not take an empty string that stands for null for a value", async () => {
    const api = await apiOver(
      "CREATE TABLE t (n INTEGER); CREATE INDEX by_n ON t (n); INSERT INTO t VALUES (2), (''), (1);",
    );
    expect(await api.get("{ t(filter: {n: {isNull: true}}) { totalCount } }")).toEqual({ totalCount: 1 });
    expect((await api.get('{ t(orderBy: "n") { rows } }')).rows).toEqual([{ n: null }, { n: 1 }, { n: 2 }]);
  });

  test.each([
    ["Unix seconds", "unixepoch"],
    ["Julian days", "julianday"],
  ])("%s can be declared dates, to read, search and write", async (_, count) => {
    const api = await apiOver(
      `CREATE TABLE t (d NUMERIC); CREATE INDEX by_d ON t (d); INSERT INTO t VALUES (${count}('2024-02-29'));`,
      { write: true, config: { tables: { t: { types: { d: "DATE" } } } } },
    );
    await api.get('mutation { insertT(rows: {d: "2024-03-09"}) { totalCount } }');
    runSql(api.path, `DELETE FROM t WHERE date(d, 'auto') IS NULL OR typeof(d) = 'text'`);
    expect((await api.get("{ t { rows } }")).rows).toEqual([{ d: "2024-02-29" }, { d: "2024-03-09" }]);
    expect((await api.get('{ t(filter: {d: {gt: "2024-03-01"}}) { rows } }')).rows).toEqual([{ d: "2024-03-09" }]);
    runSql(api.path, `INSERT INTO t VALUES (${count}('2024-03-10 12:00'))`);
    expect(await api.fault("{ t { rows } }")).toMatch(/is 2024-03-10T12:00:00.000Z, which fits the type timestamp/);
  });

  test("maps keep their stored order and any key", async () => {
    const text = '{"10":1,"__proto__":2,"2":3,"constructor":4}';
    const api = await apiOver(`CREATE TABLE t (m TEXT); INSERT INTO t VALUES ('${text}');`);
    const result = await graphql({ schema: (await api.service.current()).schema, source: "{ t { rows } }" });
    expect(JSON.stringify(result)).toBe(`{"data":{"t":{"rows":[{"m":${text}}]}}}`);
  });
});

describe("every kind of table pages in both directions", () => {
  test.each([
    [
      "sparse and negative keys",
      "CREATE TABLE t (k INTEGER PRIMARY KEY, v); INSERT INTO t VALUES (9223372036854775807, 4), (-9223372036854775808, 1), (0, 3), (-5, 2);",
    ],
    ["no key", "CREATE TABLE t (v); INSERT INTO t VALUES (1), (2), (3), (4);"],
    [
      "a column named rowid",
      "CREATE TABLE t (rowid TEXT, v); INSERT INTO t VALUES ('x', 1), ('x', 2), (NULL, 3), ('a', 4);",
    ],
    [
      "all the rowid's names taken",
      "CREATE TABLE t (rowid, _rowid_, oid, v); INSERT INTO t (v) VALUES (1), (2), (3), (4);",
    ],
    [
      "a composite key",
      "CREATE TABLE t (a TEXT, b INT, v, PRIMARY KEY (a, b DESC)) WITHOUT ROWID; INSERT INTO t VALUES ('b', 1, 3), ('a', 2, 2), ('a', 1, 1), ('😀', 0, 4);",
    ],
    [
      "a NOCASE key",
      "CREATE TABLE t (k TEXT PRIMARY KEY COLLATE NOCASE, v) WITHOUT ROWID; INSERT INTO t VALUES ('D', 4), ('a', 1), ('B', 2), ('c', 3);",
    ],
    [
      "keys of mixed kinds",
      "CREATE TABLE t (k PRIMARY KEY, v) WITHOUT ROWID; INSERT INTO t VALUES (x'00', 4), ('1', 3), (0.1, 1), (9007199254740993, 2);",
    ],
    [
      "a strict table with a generated column",
      "CREATE TABLE t (n INT, v INT AS (n + 1)) STRICT; INSERT INTO t VALUES (0), (1), (2), (3);",
    ],
    [
      "UTF-16 keys",
      "PRAGMA encoding = 'UTF-16le'; CREATE TABLE t (k TEXT PRIMARY KEY, v) WITHOUT ROWID; INSERT INTO t VALUES ('Ā', 1), ('a', 2), ('b', 3), ('ÿ', 4);",
    ],
    [
      "UTF-16 text",
      "PRAGMA encoding = 'UTF-16le'; CREATE TABLE t (s TEXT, v); INSERT INTO t VALUES ('é', 1), ('😀', 2), ('a', 3), ('', 4);",
    ],
    [
      "a view with an order of its own",
      "CREATE TABLE u (n); INSERT INTO u VALUES (1), (2), (3), (4); CREATE VIEW t AS SELECT 5 - n AS v FROM u ORDER BY n DESC;",
    ],
  ])("%s", async (_, sql) => {
    const api = await apiOver(sql, { local: { rangeRows: 3 } });
    for (const backward of [false, true]) {
      expect((await walk(api, "t", "", { size: 1, backward })).map(({ v }) => v)).toEqual([1, 2, 3, 4]);
    }
    expect((await api.get('{ t(where: "v % 2 = 0", orderBy: "v DESC") { rows } }')).rows.map(({ v }) => v)).toEqual([
      4, 2,
    ]);
  });

  test("a view with equal rows, whose columns keep their types", async () => {
    const api =
      await apiOver(`CREATE TABLE u (tags TEXT, at DATETIME); INSERT INTO u SELECT '["a","b"]', 1700000000 FROM ${counting(300)};
      CREATE VIEW t AS SELECT * FROM u;`);
    for (const backward of [false, true])
      expect(await walk(api, "t", 'explode: "tags"', { size: 77, backward })).toHaveLength(600);
    expect((await api.get("{ t(first: 1) { rows } }")).rows).toEqual([
      { tags: ["a", "b"], at: "2023-11-14T22:13:20.000Z" },
    ]);
  });

  test("an empty table", async () => {
    const api = await apiOver("CREATE TABLE t (n INTEGER, at DATETIME)");
    expect(await api.get("{ t { totalCount rows columns { type } pageInfo { hasNextPage endCursor } } }")).toEqual({
      totalCount: 0,
      rows: [],
      columns: [{ type: "bigint" }, { type: "timestamp" }],
      pageInfo: { hasNextPage: false, endCursor: null },
    });
  });
});

test("a NOCASE column compares and sorts as Spark does", async () => {
  const api = await apiOver(
    "CREATE TABLE t (s TEXT COLLATE NOCASE); CREATE INDEX by_s ON t (s); INSERT INTO t VALUES ('a'), ('B'), ('A');",
  );
  const found = async (args) => (await api.get(`{ t(${args}) { nodes { s } } }`)).nodes.map(({ s }) => s);
  expect(await found('filter: {s: {eq: "a"}}')).toEqual(["a"]);
  expect(await found('filter: {s: {lt: "a"}}')).toEqual(["B", "A"]);
  expect(await found('orderBy: "s"')).toEqual(["A", "B", "a"]);
});

test.each(["fts5", "fts4"])("a %s table is searchable, and its shadow tables are not served", async (module) => {
  const api = await apiOver(
    `CREATE VIRTUAL TABLE notes USING ${module}(body); INSERT INTO notes VALUES ('red fox'), ('it''s blue'), ('red hen');`,
  );
  const found = async (search) =>
    (await walk(api, "notes", `search: ${JSON.stringify(search)}`, { size: 1 })).map(({ body }) => body);
  expect(await api.get("{ tables { name } }")).toEqual([{ name: "notes" }]);
  expect(await found("red")).toEqual(["red fox", "red hen"]);
  expect(await found("fox OR blu*")).toEqual(["red fox", "it's blue"]);
  expect(await found(`it's "`)).toEqual(["it's blue"]);
  expect(await found("*id")).toEqual([]);
});

test("a broken view is left out with a warning, and the rest is served", async () => {
  const warnings = [];
  const api = await apiOver(
    "CREATE TABLE t (n); CREATE TABLE gone (n); CREATE VIEW v AS SELECT * FROM gone; DROP TABLE gone;",
    {
      onWarning: (warning) => warnings.push(warning),
    },
  );
  expect(await api.get("{ tables { name } }")).toEqual([{ name: "t" }]);
  expect(warnings).toEqual(['"v" is not served: no such table: main.gone.']);
});

test("an endless view does not hold up the start, or the typing of the next view", async () => {
  const api =
    await apiOver(`CREATE VIEW a AS WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i FROM n) SELECT count(*) AS c FROM n;
    CREATE VIEW b AS SELECT 1 + 1 AS two;`);
  expect(await api.get("{ tables { schema } }")).toEqual([{ schema: "c variant" }, { schema: "two bigint" }]);
});

test("reading leaves the file and its folder as they were", async () => {
  const path = makeDatabase(`CREATE TABLE t (tags TEXT); INSERT INTO t VALUES ('["a"]');`);
  const before = readFileSync(path);
  const api = await openApi(path);
  await api.get('{ t(explode: "tags") { rows totalCount } }');
  await api.service.close();
  expect(readFileSync(path).equals(before)).toBe(true);
  expect(readdirSync(dirname(path))).toEqual(["test.sqlite"]);
});

test("a search index over another table gives the rowid to join on", async () => {
  const api =
    await apiOver(`CREATE TABLE docs (id INTEGER PRIMARY KEY, body TEXT, author TEXT); INSERT INTO docs VALUES (7, 'red fox', 'a');
    CREATE VIRTUAL TABLE found USING fts5(body, content='docs', content_rowid='id'); INSERT INTO found (found) VALUES ('rebuild');`);
  const steps = '[{join: {table: "docs", column: "rowid", on: "id", as: "doc"}}, {select: "doc.author"}]';
  expect(await api.get(`{ found(search: "fox", steps: ${steps}) { rows } }`)).toEqual({ rows: [{ author: "a" }] });
});

test("text in a UTF-16 file is ordered by code point, whatever its index says", async () => {
  const api = await apiOver(
    "PRAGMA encoding = 'UTF-16le'; CREATE TABLE t (s TEXT); CREATE INDEX by_s ON t (s); INSERT INTO t VALUES ('Ā'), ('b');",
  );
  expect((await api.get('{ t(orderBy: "s") { rows } }')).rows).toEqual([{ s: "b" }, { s: "Ā" }]);
});

test("text that is not UTF-8 never makes rows vanish", async () => {
  const latin1 = "(CAST(x'e9' AS TEXT)), (CAST(x'6180' AS TEXT))";
  const table = "CREATE TABLE t (k TEXT); CREATE INDEX by_k ON t (k); INSERT INTO t VALUES ('z'), ('aé');";
  const sampled = await apiOver(`${table} INSERT INTO t VALUES ${latin1};`);
  expect((await walk(sampled, "t", 'orderBy: "k"', { size: 1 })).map(({ k }) => k)).toEqual([
    "aé",
    "a\ufffd",
    "z",
    "\ufffd",
  ]);
  const missed = await apiOver(
    `${table} CREATE TABLE w (k TEXT PRIMARY KEY) WITHOUT ROWID; INSERT INTO w VALUES ${latin1};`,
  );
  runSql(missed.path, `INSERT INTO t VALUES ${latin1}`);
  expect(await missed.fault('{ t(orderBy: "k") { rows } }')).toMatch(/^BAD_VALUE .*not valid UTF-8/);
  expect(await missed.fault("{ w { rows } }")).toMatch(/^BAD_VALUE .*not valid UTF-8/);
});

test("a time range through an index finds text that stands among numbers", async () => {
  const api = await apiOver(
    "CREATE TABLE t (at DATETIME); CREATE INDEX by_at ON t (at); INSERT INTO t VALUES (1700000000000);",
  );
  runSql(api.path, "INSERT INTO t VALUES ('2020-01-01 00:00:00')");
  expect(await api.get('{ t(filter: {at: {lt: "2021-01-01"}}) { totalCount } }')).toEqual({ totalCount: 1 });
});

test("a small table of long rows is sampled to its end", async () => {
  const api = await apiOver(
    `CREATE TABLE t AS SELECT printf('%.*c', 40000, 'x') AS body, iif(i > 290, 0.5, 1) AS n FROM ${counting(300)}`,
  );
  expect(await api.get("{ t(last: 1) { nodes { n } } }")).toEqual({ nodes: [{ n: 0.5 }] });
});

test("a search index that takes all of a table's columns is hidden with any of them", async () => {
  const sql = 'CREATE TABLE u (name TEXT, pin TEXT); CREATE VIRTUAL TABLE f USING fts4(content="u");';
  const api = await apiOver(sql, { config: { tables: { u: { hideColumns: ["pin"] } } } });
  expect(await api.get("{ tables { name } }")).toEqual([{ name: "u" }]);
});

// SQLite does not promise the order of group_concat, which runs of JSON are read with. This holds it to key order.
test("an index on a JSON column does not change the order in which it is read", async () => {
  const api =
    await apiOver(`CREATE TABLE t (id INTEGER PRIMARY KEY, tags TEXT, body TEXT); CREATE INDEX by_tags ON t (tags);
    INSERT INTO t VALUES (1, '["z","y"]', zeroblob(900)), (2, '[]', zeroblob(900)), (3, '["a"]', zeroblob(900)); ANALYZE;`);
  const ids = await api.get('{ t(explode: "tags", steps: {select: "collect_list(id) AS ids"}) { rows } }');
  expect(ids).toEqual({ rows: [{ ids: [1, 1, 3] }] });
  expect((await api.get("{ t { nodes { tags } } }")).nodes).toEqual([
    { tags: ["z", "y"] },
    { tags: [] },
    { tags: ["a"] },
  ]);
});

test("a table as wide as SQLite allows is served", async () => {
  const names = Array.from({ length: 2000 }, (_, i) => `c${i}`);
  const api = await apiOver(`CREATE TABLE t (${names}); INSERT INTO t VALUES (${names.map((_, i) => i)});`);
  expect(Object.values((await api.get("{ t { rows } }")).rows[0])).toEqual(names.map((_, i) => i));
});

test("rows are found by a key that is a large real", async () => {
  const api = await apiOver(`CREATE TABLE t (k REAL PRIMARY KEY, n INT) WITHOUT ROWID; CREATE INDEX by_n ON t (n);
    INSERT INTO t VALUES (1152921504606846976.0, 1), (1e-300, 1), (0.1, 2);`);
  expect((await api.get("{ t(filter: {n: {eq: 1}}) { rows } }")).rows).toEqual([
    { k: 1e-300, n: 1 },
    { k: 2 ** 60, n: 1 },
  ]);
});

describe("a file that its own program has extended", () => {
  /** Opens a database whose schema says `foreign` wherever `sql` says `own`. */
  async function extended(sql: string, own: string, foreign: string) {
    const path = makeDatabase(sql);
    const db = new Database(path).unsafeMode();
    db.exec(`PRAGMA writable_schema = ON; UPDATE sqlite_schema SET sql = replace(sql, '${own}', '${foreign}')`);
    db.close();
    const warnings = [];
    const api = await openApi(path, { onWarning: (warning) => warnings.push(warning) });
    onTestFinished(() => api.service.close());
    return { api, warnings };
  }

  test("with a collation, as Android's are, is served", async () => {
    const { api, warnings } = await extended(
      `CREATE TABLE t (n INT, s TEXT COLLATE NOCASE, unused TEXT COLLATE NOCASE); CREATE INDEX by_n ON t (n, s);
        INSERT INTO t (n, s) VALUES (2, 'a'), (1, 'b');`,
      "NOCASE",
      "LOCALIZED",
    );
    expect(warnings).toEqual([]);
    for (const args of ["filter: {n: {eq: 1}}", 'filter: {s: {gt: "a"}}', 'orderBy: "n", first: 1'])
      expect((await api.get(`{ t(${args}) { rows } }`)).rows).toEqual([{ n: 1, s: "b", unused: null }]);
  });

  test("with a module is served without that module's table", async () => {
    const { api, warnings } = await extended(
      "CREATE TABLE t (n); CREATE VIRTUAL TABLE v USING dbstat;",
      "dbstat",
      "vec0",
    );
    expect(await api.get("{ tables { name } }")).toEqual([{ name: "t" }]);
    expect(warnings).toEqual(['"v" is not served: no such module: vec0.']);
  });
});

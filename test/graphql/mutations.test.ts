import { readdirSync } from "node:fs";
import { dirname } from "node:path";
import Database from "better-sqlite3";
import { describe, expect, test } from "vitest";
import { apiOver, makeDatabase, openApi } from "../support/database.ts";

const SQL = `CREATE TABLE posts (id INTEGER PRIMARY KEY, title TEXT NOT NULL UNIQUE, tags TEXT, score INTEGER DEFAULT 5, twice INTEGER AS (score * 2));
  INSERT INTO posts VALUES (1, 'one', '["a","b"]', 1), (2, 'two', '["b"]', 2);`;
const open = (config = {}) => apiOver(SQL, { write: true, config });
const titles = async (api) => (await api.get("{ posts { nodes { title } } }")).nodes.map(({ title }) => title);

function stored(path: string, sql: string) {
  const db = new Database(path, { readonly: true });
  try {
    return db.prepare(sql).raw().all();
  } finally {
    db.close();
  }
}

test("without write there is no Mutation type", async () => {
  expect((await (await apiOver(SQL)).service.current()).schema.getMutationType()).toBeUndefined();
});

describe("rows", () => {
  test("insert gives the rows back with their defaults, and stores plain JSON", async () => {
    const api = await open();
    expect(
      await api.get(
        'mutation { insertPosts(rows: [{title: "x", tags: ["c"]}, {title: "y", score: "9007199254740993"}]) { totalCount nodes { id score twice } } }',
      ),
    ).toEqual({
      totalCount: 2,
      nodes: [
        { id: 3, score: 5, twice: 10 },
        { id: 4, score: "9007199254740993", twice: "18014398509481986" },
      ],
    });
    expect(stored(api.path, "SELECT tags FROM posts WHERE id = 3")).toEqual([['["c"]']]);
  });

  test("update and delete choose rows by the same filter as a query", async () => {
    const api = await open();
    expect(
      await api.get(
        'mutation { updatePosts(filter: {tags: {contains: "a"}}, set: {tags: null, title: "new"}) { nodes { title tags score } } }',
      ),
    ).toEqual({
      nodes: [{ title: "new", tags: null, score: 1 }],
    });
    expect(
      await api.get('mutation { deletePosts(filter: {title: {eq: "two"}}) { totalCount nodes { tags } } }'),
    ).toEqual({ totalCount: 1, nodes: [{ tags: ["b"] }] });
    expect(await api.get("mutation { deletePosts(filter: {id: {eq: 9}}) { totalCount rows } }")).toEqual({
      totalCount: 0,
      rows: [],
    });
    expect(await titles(api)).toEqual(["new"]);
  });

  test.each([
    [
      'insertPosts(rows: [{title: "x"}, {title: "one"}]) { totalCount }',
      /^BAD_VALUE UNIQUE constraint failed: posts.title/,
    ],
    ['updatePosts(all: true, set: {title: "same"}) { totalCount }', /^BAD_VALUE UNIQUE/],
    ['insertPosts(rows: {title: "x"}) { nodes { asInt(expr: "title") } }', /^BAD_VALUE /],
    ['insertPosts(rows: {title: "x", score: 1.5}) { totalCount }', /1.5 does not fit the type bigint/],
    ["deletePosts { totalCount }", /^BAD_TRANSFORM filter: It is missing/],
    ["deletePosts(filter: {}) { totalCount }", /^BAD_TRANSFORM filter: /],
    ["deletePosts(filter: {or: [{id: {eq: 1}}, {id: {}}]}) { totalCount }", /^BAD_TRANSFORM filter: /],
    ["updatePosts(all: true, set: {}) { totalCount }", /^BAD_TRANSFORM set: /],
  ])("%s fails and changes nothing", async (mutation, expected) => {
    const api = await open();
    expect(await api.fault(`mutation { ${mutation} }`)).toMatch(expected);
    expect(await titles(api)).toEqual(["one", "two"]);
  });

  test.each([
    ["($id: BigInt)", "{id: {eq: $id}}"],
    ["($id: BigInt)", "{id: {gte: $id, lte: 5}}"],
    ["($title: StringFilter)", "{id: {lte: 5}, title: $title}"],
    ["", "{id: {lte: 5}, title: null}"],
    ["", "{not: {not: {and: []}}}"],
  ])("a forgotten value does not widen a delete: %s %s", async (variables, filter) => {
    const api = await open();
    expect(await api.fault(`mutation ${variables} { deletePosts(filter: ${filter}) { totalCount } }`)).toMatch(
      /^BAD_TRANSFORM filter: /,
    );
  });

  test("a field that fails does not hide one that was committed", async () => {
    const api = await open();
    const insert = 'insertPosts(rows: {title: "x"}) { nodes { id } }';
    expect((await api.ask(`mutation { a: ${insert} b: ${insert} }`)).data).toEqual({
      a: { nodes: [{ id: 3 }] },
      b: null,
    });
  });

  test("an integer that JSON may have rounded is refused", async () => {
    const api = await open();
    expect(
      await api.fault('mutation ($n: BigInt) { insertPosts(rows: {title: "x", score: $n}) { totalCount } }', {
        n: 2 ** 60,
      }),
    ).toMatch(/as a string/);
  });

  test("writes keep a column's own encoding", async () => {
    const api = await apiOver(
      `CREATE TABLE t (k TEXT PRIMARY KEY COLLATE NOCASE, at DATETIME, doc BLOB) WITHOUT ROWID;
      INSERT INTO t VALUES ('A', 1700000000, jsonb('[1]'));`,
      { write: true },
    );
    await api.get('mutation { updateT(all: true, set: {at: "2024-01-01T00:00:00Z", doc: [2]}) { totalCount } }');
    expect(stored(api.path, "SELECT at, typeof(doc), json(doc) FROM t")).toEqual([[1704067200, "blob", "[2]"]]);
  });

  test.each([
    ["DATETIME", "'2024-01-01 23:00:00'", '"2024-01-02T01:00:00Z"', "2024-01-02 01:00:00"],
    ["DATETIME", "'2024-01-01 23:00:00.000000'", '"2024-01-02T01:00:00.5Z"', "2024-01-02 01:00:00.500000"],
    ["DATETIME", "'2024-01-01T23:00:00+02:00'", '"2024-01-02T01:00:00.25Z"', "2024-01-02T01:00:00.250+00:00"],
    ["DATETIME", "NULL", '"2024-01-02T01:00:00Z"', "2024-01-02 01:00:00"],
    ["BOOLEAN", "'t'", "false", "f"],
  ])("a write to a %s holding %s is spelt the same way", async (type, old, value, expected) => {
    const api = await apiOver(`CREATE TABLE t (v ${type}); INSERT INTO t VALUES (${old});`, { write: true });
    await api.get(`mutation { updateT(all: true, set: {v: ${value}}) { totalCount } }`);
    expect(stored(api.path, "SELECT v FROM t")).toEqual([[expected]]);
  });

  test("the answer leaves out a row that a later one replaced, and takes any key", async () => {
    const api = await apiOver(
      "CREATE TABLE t (k REAL PRIMARY KEY, u TEXT UNIQUE ON CONFLICT REPLACE) WITHOUT ROWID; INSERT INTO t VALUES (9e999, 'z');",
      { write: true },
    );
    expect(await api.get('mutation { insertT(rows: [{k: 1, u: "a"}, {k: 2, u: "a"}]) { rows } }')).toEqual({
      rows: [{ k: 2, u: "a" }],
    });
    expect(await api.get('mutation { updateT(filter: {u: {eq: "z"}}, set: {u: "y"}) { rows } }')).toEqual({
      rows: [{ k: "Infinity", u: "y" }],
    });
  });

  test("foreign keys hold, and a table that others refer to cannot be dropped", async () => {
    const api = await apiOver(
      `${SQL} CREATE TABLE likes (post_id INTEGER REFERENCES posts ON DELETE CASCADE); INSERT INTO likes VALUES (1);`,
      { write: true },
    );
    expect(await api.fault("mutation { insertLikes(rows: {post_id: 9}) { totalCount } }")).toMatch(
      /^BAD_VALUE FOREIGN KEY/,
    );
    expect(await api.fault('mutation { dropTable(name: "posts") }')).toMatch(
      /^BAD_TRANSFORM Another table has a foreign key to "posts"/,
    );
    expect(await api.get("{ likes { totalCount } }")).toEqual({ totalCount: 1 });
  });

  test("the rows of one write may refer to each other in any order", async () => {
    const api = await apiOver("CREATE TABLE t (id INTEGER PRIMARY KEY, up INTEGER REFERENCES t)", { write: true });
    await api.get("mutation { insertT(rows: [{id: 2, up: 1}, {id: 1}]) { totalCount } }");
    expect(await api.fault("mutation { deleteT(filter: {id: {eq: 1}}) { totalCount } }")).toMatch(/FOREIGN KEY/);
    expect(await api.get("mutation { deleteT(all: true) { totalCount } }")).toEqual({ totalCount: 2 });
  });

  test("a foreign key that SQLite cannot check is named as the cause", async () => {
    const api = await apiOver("CREATE TABLE a (n INT); CREATE TABLE b (n INT REFERENCES a (n));", { write: true });
    expect(await api.fault("mutation { insertB(rows: {n: 1}) { totalCount } }")).toMatch(/that are not unique/);
  });

  test("a struct is stored with just the keys that it was given", async () => {
    const types = { v: "ARRAY<STRUCT<a:DOUBLE,b:DATE,m:MAP<STRING,STRUCT<x:INT,y:BIGINT>>>>" };
    const api = await apiOver("CREATE TABLE t (v TEXT)", { write: true, config: { tables: { t: { types } } } });
    const v = '[{a: 1e20, b: null}, null, {b: "2024-02-29T00:00:00Z", m: {k: {Y: "9007199254740993"}}}]';
    await api.get(`mutation { insertT(rows: {v: ${v}}) { totalCount } }`);
    expect(stored(api.path, "SELECT v FROM t")).toEqual([
      ['[{"a":100000000000000000000,"b":null},null,{"b":"2024-02-29","m":{"k":{"y":9007199254740993}}}]'],
    ]);
  });

  test("text that SQLite would turn into another number is refused", async () => {
    const api = await apiOver("CREATE TABLE t (code STRING); INSERT INTO t VALUES ('a');", { write: true });
    expect(await api.fault('mutation { insertT(rows: {code: "007"}) { rows } }')).toBe(
      'BAD_VALUE SQLite would store "007" as 7, since the column "code" is declared STRING. Make it a TEXT column.',
    );
    expect(await api.get('mutation { insertT(rows: {code: "7"}) { rows } }')).toEqual({ rows: [{ code: "7" }] });
  });

  test("a column that is declared boolean keeps its spelling", async () => {
    const config = { tables: { t: { types: { v: "BOOLEAN" } } } };
    const api = await apiOver("CREATE TABLE t (v TEXT); INSERT INTO t VALUES ('t');", { write: true, config });
    await api.get("mutation { updateT(all: true, set: {v: false}) { totalCount } }");
    expect(stored(api.path, "SELECT v FROM t")).toEqual([["f"]]);
  });

  test("a column that the schema declares NOT NULL needs a value", async () => {
    const api = await open();
    const create = (rows) =>
      `mutation { createTable(name: "n", schema: "a INT NOT NULL, b INT", rows: ${rows}) { name } }`;
    expect(await api.fault(create("[{a: 1}, {b: 2}]"))).toMatch(/^BAD_VALUE .*NOT NULL constraint failed: n.a/);
    await api.get(create("[{a: 1}]"));
    expect(String((await api.service.current()).schema.getType("NInsert").getFields().a.type)).toBe("Int!");
  });

  test("concurrent writes all land", async () => {
    const api = await open();
    await Promise.all(
      Array.from({ length: 12 }, (_, i) => api.get(`mutation { insertPosts(rows: {title: "t${i}"}) { totalCount } }`)),
    );
    expect(await titles(api)).toHaveLength(14);
  });
});

describe("tables", () => {
  const CREATE =
    'mutation ($rows: [JSON!]) { createTable(name: "my things", schema: "id INT, who STRUCT<`a b`:STRING>, m MAP<STRING,INT>", rows: $rows, primaryKey: "id") { field } }';

  test("createTable makes a field at once, with typed inserts", async () => {
    const api = await open();
    expect(await api.get(CREATE, { rows: [{ id: 1, m: { x: 1 } }] })).toEqual({ field: "my_things" });
    await api.get('mutation { insertMy_things(rows: {id: 2, who: {a_b: "c"}, m: {y: 2}}) { totalCount } }');
    expect((await api.get("{ my_things { rows } }")).rows).toEqual([
      { id: 1, who: null, m: { x: 1 } },
      { id: 2, who: { "a b": "c" }, m: { y: 2 } },
    ]);
    await api.get('mutation { dropTable(name: "my things") }');
    expect(await api.get("{ tables { name } }")).toEqual([{ name: "posts" }]);
  });

  test.each([
    [[{ id: 1 }, { id: "x" }], 'BAD_VALUE rows[1]: column "id": "x" does not fit the type int.'],
    [[{ id: 2 ** 31 }], 'BAD_VALUE rows[0]: column "id": 2147483648 does not fit the type int.'],
    [[{ id: 1, who: { "a b": 5 } }], 'BAD_VALUE rows[0]: column "who": 5 does not fit the type string.'],
    [[{ di: 1 }], 'BAD_VALUE rows[0]: Unknown column "di". Did you mean "id"?'],
    [[{ id: 1 }, { id: 1 }], "BAD_VALUE UNIQUE constraint failed: my things.id."],
  ])("createTable with %j leaves nothing behind", async (rows, message) => {
    const api = await open();
    expect(await api.fault(CREATE, { rows })).toBe(message);
    expect(stored(api.path, "SELECT name FROM sqlite_schema WHERE type = 'table'")).toEqual([["posts"]]);
  });

  test.each(["POSTS", "sqlite_x", "_reshapeql_views", ""])("the name %j is refused", async (name) => {
    const api = await open();
    expect(await api.fault(`mutation { createTable(name: "${name}", schema: "n INT") { name } }`)).toMatch(
      /^BAD_TRANSFORM /,
    );
  });
});

describe("views", () => {
  const SAVE =
    'mutation { saveView(name: "counts", table: "posts", steps: [{explode: {column: "tags"}}, {groupBy: {keys: "tags AS tag", aggregates: "count(*) AS n"}}]) { schema } }';

  test("a saved view is exactly typed, takes more transforms, and outlives the server", async () => {
    const path = makeDatabase(SQL);
    const writer = await openApi(path, { write: true });
    expect(await writer.get(SAVE)).toEqual({ schema: "tag string, n bigint" });
    await writer.service.close();
    expect(readdirSync(dirname(path))).toEqual(["test.sqlite"]);
    expect(stored(path, "PRAGMA journal_mode")).toEqual([["delete"]]);
    const api = await openApi(path);
    const page = await api.get('{ counts(filter: {n: {gt: 0}}, orderBy: "n DESC") { nodes { tag n } } }');
    const joined = await api.get(
      '{ posts(explode: "tags", steps: [{join: {table: "counts", column: "tags", on: "tag"}}, {select: "tags.n"}]) { rows } }',
    );
    await api.service.close();
    expect(page.nodes).toEqual([
      { tag: "b", n: 2 },
      { tag: "a", n: 1 },
    ]);
    expect(joined.rows).toEqual([{ n: 1 }, { n: 2 }, { n: 2 }]);
  });

  test("what a view reads cannot be dropped before it", async () => {
    const api = await open();
    await api.get(SAVE);
    expect(await api.fault(SAVE)).toBe('BAD_TRANSFORM The name "counts" is taken.');
    expect(await api.fault('mutation { dropTable(name: "posts") }')).toBe(
      'BAD_TRANSFORM "counts" reads "posts". Drop it first.',
    );
    expect((await api.ask('mutation { dropView(name: "counts") dropTable(name: "posts") }')).data).toEqual({
      dropView: true,
      dropTable: true,
    });
    expect(await api.get("{ tables { name } }")).toEqual([]);
  });

  test("a view that does not plan is not saved", async () => {
    const api = await open();
    expect(
      await api.fault('mutation { saveView(name: "v", table: "posts", steps: [{where: "titel = 1"}]) { name } }'),
    ).toMatch(/^BAD_TRANSFORM steps\[0\].where: .*Did you mean "title"/s);
  });

  test("the config can hide a saved view, from dropView too, but not one of its columns", async () => {
    const writer = await open();
    await writer.get(SAVE);
    await writer.service.close();
    const hiding = (counts) => openApi(writer.path, { write: true, config: { tables: { counts } } });
    await expect(hiding({ hideColumns: ["n"] })).rejects.toThrow("Type or hide them in the table that it reads");
    const api = await hiding({ hidden: true });
    const fault = await api.fault('mutation { dropView(name: "counts") }').finally(() => api.service.close());
    expect(fault).toBe('BAD_TRANSFORM Unknown saved view "counts".');
  });

  test("a marker in a view is refused with advice that a view can follow", async () => {
    const api = await open();
    expect(
      await api.fault('mutation { saveView(name: "v", table: "posts", steps: {where: "id = :x"}) { name } }'),
    ).toMatch(/^BAD_TRANSFORM .*"x" has no value. A view takes no params/);
    await expect(open({ views: { v: { table: "posts", steps: [{ where: "id = :x" }] } } })).rejects.toThrow(
      "A view takes no params",
    );
  });

  test("config views may build on each other in any order, and a faulty one stops the start", async () => {
    const views = {
      top: { table: "flat", steps: [{ limit: 1 }] },
      flat: { table: "posts", steps: [{ select: "explode(tags) AS tag" }] },
    };
    const api = await open({ views });
    expect(await api.get("{ top { nodes { tag } } }")).toEqual({ nodes: [{ tag: "a" }] });
    expect(await api.fault('mutation { dropView(name: "top") }')).toMatch(/comes from the config file/);
    await expect(open({ views: { v: { table: "posts", steps: [{ explod: {} }] } } })).rejects.toThrow(
      /"v".*steps\[0\].*Did you mean "explode"/,
    );
    await expect(open({ views: { v: { table: "v", steps: [] } } })).rejects.toThrow(/Unknown table "v"/);
  });
});

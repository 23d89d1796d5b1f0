import { describe, expect, test } from "vitest";
import { apiOver, counting, runSql } from "../../support/database.ts";
import { walk } from "../../support/paging.ts";

const POSTS = (rows: number) => `CREATE TABLE posts (id INTEGER PRIMARY KEY, title TEXT, score INTEGER, tags TEXT);
  INSERT INTO posts SELECT i, 'Post ' || i, i * 7919 % 1000, json_array('t' || (i % 50), 'u' || (i % 7)) FROM ${counting(rows)};`;

async function observed(sql: string, local = {}) {
  const statements: string[] = [];
  const api = await apiOver(sql, { local: { ...local, onStatement: (statement) => statements.push(statement) } });
  /** The reads of table values that a query causes. */
  const reads = async (query: string) => {
    statements.length = 0;
    await api.get(query);
    return statements.filter((statement) => /octet_length/.test(statement));
  };
  return { api, reads, statements };
}

describe("laziness", () => {
  test("a first page reads only its own rows and columns", async () => {
    const { reads } = await observed(POSTS(30_000));
    const [read, ...others] = await reads('{ posts(explode: "tags", first: 20) { nodes { id tagsItem } } }');
    expect(read).toMatch(/"tags".* >= \(1\) and .* <= \(21\)/);
    expect(others).toEqual([]);
  });

  test("a deep page starts at its cursor", async () => {
    const { api, reads } = await observed(POSTS(30_000), { cacheBytes: 0 });
    const { pageInfo } = await api.get(
      '{ posts(explode: "tags", offset: 50000, first: 1) { pageInfo { endCursor } } }',
    );
    const statements = await reads(
      `{ posts(explode: "tags", first: 20, after: "${pageInfo.endCursor}") { nodes { tagsItem } } }`,
    );
    expect(statements).toEqual([expect.stringMatching(/>= \(25001\) and .* <= \(25022\)/)]);
  });

  test("columns and warnings read nothing", async () => {
    const { reads, statements } = await observed(POSTS(10));
    await reads('{ posts(explode: "tags") { columns { name } warnings } }');
    expect(statements).toEqual([]);
  });

  test("a second scan reads no values", async () => {
    const { reads } = await observed(POSTS(20_000));
    expect(await reads('{ posts(explode: "tags", where: "tags = \'t1\'") { totalCount } }')).toHaveLength(3);
    expect(await reads('{ posts(explode: "tags", where: "tags = \'t2\'") { totalCount } }')).toEqual([]);
  });

  test("a table larger than the cache stays partly warm", async () => {
    const { reads } = await observed(POSTS(10_000), { rangeRows: 1000, cacheBytes: 150_000 });
    const scan = '{ posts(explode: "tags", where: "tags != \'\'") { totalCount } }';
    expect(await reads(scan)).toHaveLength(10);
    const again = (await reads(scan)).length;
    expect(again).toBeGreaterThan(0);
    expect(again).toBeLessThan(8);
  });
});

describe("a bad value", () => {
  const NUMBERS = `CREATE TABLE t (id INTEGER PRIMARY KEY, text TEXT, tags TEXT);
    INSERT INTO t SELECT i, iif(i = 50, 'x', i), iif(i = 50, '[]', '["a"]') FROM ${counting(60)};`;
  const CAST = 'steps: [{withColumn: {name: "n", expr: "cast(text AS INT)"}}]';

  test("fails only the page that holds it, and says where it is", async () => {
    const api = await apiOver(NUMBERS);
    const page = await api.get(`{ t(${CAST}, first: 49) { rows totalCount pageInfo { hasNextPage } } }`);
    expect(page).toMatchObject({ totalCount: 60, pageInfo: { hasNextPage: true } });
    expect((await api.get(`{ t(${CAST}, offset: 50) { rows } }`)).rows).toHaveLength(10);
    expect(await api.fault(`{ t(${CAST}, first: 50) { rows } }`)).toMatch(
      /^BAD_VALUE Table "t", row id = 50, column "text", computing "n": .*try_cast/,
    );
  });

  test.each([
    'explode: "tags", where: "cast(text AS INT) > 0"',
    'steps: [{withColumn: {name: "n", expr: "cast(text AS INT)"}}, {explode: {column: "tags"}}], where: "n > 0"',
    'steps: [{where: "text != \'x\'"}, {withColumn: {name: "n", expr: "cast(text AS INT)"}}, {orderBy: "tags"}], where: "n > 0"',
    "where: \"text != 'x' AND cast(text AS INT) > 0\"",
  ])("in a row that the written order drops raises nothing: %s", async (args) => {
    const api = await apiOver(NUMBERS);
    expect((await api.get(`{ t(${args}) { rows } }`)).rows).toHaveLength(59);
  });

  test("does not let other rows past a moved filter", async () => {
    const api = await apiOver(NUMBERS);
    const steps = '[{withColumn: {name: "n", expr: "cast(text AS INT)"}}, {explode: {column: "tags"}}]';
    expect(await api.get(`{ t(steps: ${steps}, where: "n > 58") { nodes { id } } }`)).toEqual({
      nodes: [{ id: 59 }, { id: 60 }],
    });
  });

  test("in an aggregate names its row", async () => {
    const api = await apiOver("CREATE TABLE t (n INTEGER); INSERT INTO t VALUES (9223372036854775807), (1);");
    expect(await api.fault('{ t(steps: [{select: "sum(n)"}]) { rows } }')).toMatch(
      /^BAD_VALUE Table "t", row rowid = 2, column "n"/,
    );
  });
});

describe("large inputs", () => {
  test("a sort gives every row once when far more are pulled than it expected", async () => {
    const api = await apiOver(POSTS(20_000));
    const { rows } = await api.get(
      '{ posts(steps: [{orderBy: "score DESC"}, {where: "id % 5000 = 1 OR score = 0 AND id < 2500"}, {select: "id"}], first: 9) { rows } }',
    );
    expect(rows.map(({ id }) => id)).toEqual([1, 5001, 10001, 15001, 1000, 2000]);
  });

  test("strings that stop repeating still group and split rightly", async () => {
    const api = await apiOver(
      `CREATE TABLE t AS SELECT 'k' || (i % 39000) || '|é' || (i % 3) AS s FROM ${counting(40_000)}`,
    );
    expect(await api.get("{ t(steps: [{distinct: true}]) { totalCount } }")).toEqual({ totalCount: 39_000 });
    const counted = 'steps: [{groupBy: {keys: "s", aggregates: "count(*) AS n"}}], orderBy: ["n DESC", "s"], first: 4';
    expect(
      await api.get(`{ t(split: {column: "s", separator: "|"}, explode: "s", ${counted}) { totalCount rows } }`),
    ).toEqual({
      totalCount: 39_003,
      rows: [
        { s: "é1", n: 13_334 },
        { s: "é0", n: 13_333 },
        { s: "é2", n: 13_333 },
        { s: "k1", n: 2 },
      ],
    });
  });

  test("long values are read a few at a time", async () => {
    const api = await apiOver(`CREATE TABLE t AS SELECT printf('%.*c', 300000 + i, 'x') AS s FROM ${counting(40)}`);
    expect(await api.get('{ t(steps: [{select: "sum(length(s)) AS n"}]) { rows } }')).toEqual({
      rows: [{ n: 12_000_820 }],
    });
  });

  test.each([
    ["through an index", "id", /in \(select value from json_each/],
    ["with no index", "score", /"score"/],
  ])("a join %s takes a few statements, not one a row", async (_, on, expected) => {
    const { api, statements } = await observed(POSTS(3000));
    statements.length = 0;
    const join = `{join: {table: "posts", column: "id", on: "${on}", as: "other"}}`;
    const { rows } = await api.get(
      `{ posts(steps: [${join}, {select: ["count(*) AS n", "count(DISTINCT other.title) AS titles"]}]) { rows } }`,
    );
    expect(rows).toEqual([on === "id" ? { n: 3000, titles: 3000 } : { n: 2997, titles: 2997 }]);
    expect(statements.length).toBeLessThan(30);
    expect(statements).toContainEqual(expect.stringMatching(expected));
  });
});

test("a join that meets the same rows again and again gives their values each time", async () => {
  const sql = `CREATE TABLE t AS SELECT i % 12 AS k FROM ${counting(3000)}; CREATE TABLE u AS SELECT i AS k, nullif(i % 3, 0) AS v FROM ${counting(10)};`;
  const api = await apiOver(sql, { local: { rangeRows: 4 } });
  const steps =
    '[{join: {table: "u", column: "k", on: "k", as: "u", outer: true}}, {groupBy: {keys: "u.v", aggregates: "count(*) AS n"}}]';
  expect((await api.get(`{ t(steps: ${steps}) { rows } }`)).rows).toEqual([
    { v: 1, n: 1000 },
    { v: 2, n: 750 },
    { v: null, n: 1250 },
  ]);
});

describe("indexes", () => {
  const INDEXED = `${POSTS(500)} CREATE INDEX by_score ON posts (score);`;

  test.each([
    ["filter: {score: {eq: 5}}", /indexed by "by_score" where t."score" collate "BINARY" = \?/],
    [
      'explode: "tags", where: "score > 990 AND tags != \'\'"',
      /indexed by "by_score" where t."score" collate "BINARY" > \?/,
    ],
    ['explode: "tags", orderBy: "score DESC"', /read in this order from SQLite[\s\S]*indexed by "by_score"/],
    ["filter: {id: {in: [1, 2]}}", /"id" collate "BINARY" in \(select/],
  ])("serve %s", async (args, expected) => {
    const api = await apiOver(INDEXED);
    expect((await api.get(`{ posts(${args}) { explain } }`)).explain).toMatch(expected);
  });

  test("keep ties in stored order, in both directions", async () => {
    const api = await apiOver(`CREATE TABLE t (id INTEGER PRIMARY KEY, n INTEGER); CREATE INDEX by_n ON t (n);
      INSERT INTO t SELECT i, nullif(i % 3, 0) FROM ${counting(900)};`);
    const { rows } = await api.get('{ t(orderBy: "n + 0 DESC", first: 900) { rows } }');
    expect(await walk(api, "t", 'orderBy: "n DESC"', { size: 170 })).toEqual(rows);
    expect(await walk(api, "t", 'orderBy: "n DESC"', { size: 170, backward: true })).toEqual(rows);
  });

  test("a range of keys too wide to look up is scanned from its start to its end", async () => {
    const api = await apiOver(
      `CREATE TABLE t (id INTEGER PRIMARY KEY); INSERT INTO t SELECT i FROM ${counting(70_000)};`,
    );
    const range = 'where: "id >= 9000 AND id <= 65000"';
    expect(await api.get(`{ t(${range}, first: 1) { totalCount rows } }`)).toEqual({
      totalCount: 56_001,
      rows: [{ id: 9000 }],
    });
    expect(await api.get(`{ t(${range}, last: 1) { rows } }`)).toEqual({ rows: [{ id: 65_000 }] });
  });

  test("a time range finds every spelling and zone", async () => {
    const api = await apiOver(`CREATE TABLE t (at DATETIME); CREATE INDEX by_at ON t (at);
      INSERT INTO t VALUES ('2024-02-29T23:30:00-05:00'), ('2024-03-01 01:00:00'), ('2024-03-02T01:00:00+09:00'), ('2024-03-02'), ('2023-01-01');`);
    const page = await api.get('{ t(filter: {at: {gte: "2024-03-01", lt: "2024-03-02"}}) { totalCount explain } }');
    expect(page).toEqual({ totalCount: 3, explain: expect.stringContaining('indexed by "by_at"') });
  });
});

describe("a count of exploded rows", () => {
  const COUNT = '{ inner: t(explode: "v") { totalCount } outer: t(explodeOuter: "v") { totalCount } }';
  const TABLE = `CREATE TABLE t (v TEXT); INSERT INTO t VALUES ('["a","b"]'), ('[]'), (NULL)`;

  test.each([
    ["'[]'", 2, 5],
    ["'null'", 2, 5],
    [`' ["c"]'`, 3, 5],
    [`jsonb('["c"]')`, 3, 5],
    [`'[' || replace(printf('%.*c', 60000, 'x'), 'x', '"a",') || '"a"]'`, 60_003, 60_005],
  ])("is right beside %s", async (value, inner, outer) => {
    const api = await apiOver(TABLE);
    runSql(api.path, `INSERT INTO t VALUES (${value})`);
    expect((await api.ask(COUNT)).data).toEqual({ inner: { totalCount: inner }, outer: { totalCount: outer } });
  });

  test.each([`'{"a":1}'`, "'[oops'", "5"])("does not take %s for an empty array", async (value) => {
    const api = await apiOver(TABLE);
    runSql(api.path, `INSERT INTO t VALUES (${value})`);
    expect(await api.fault('{ t(explode: "v") { totalCount } }')).toMatch(/^BAD_VALUE Table "t", row rowid = 4/);
  });
});

test("a cached split is by its own separator, and follows a write", async () => {
  const api = await apiOver("CREATE TABLE t (s TEXT); INSERT INTO t VALUES ('a,b|c'), ('d,e');", { write: true });
  const countBy = async (separator) =>
    (await api.get(`{ t(split: {column: "s", separator: "${separator}"}, explode: "s") { totalCount } }`)).totalCount;
  const counts = [];
  for (const separator of [",", "|", ",", "a", "b", "z", "d", "|"]) counts.push(await countBy(separator));
  expect(counts).toEqual([4, 3, 4, 3, 3, 2, 3, 3]);
  await api.get('mutation { updateT(all: true, set: {s: "x"}) { totalCount } }');
  expect(await countBy(",")).toBe(2);
});

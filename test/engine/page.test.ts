import { describe, expect, test } from "vitest";
import { apiOver, counting, openApi, runSql } from "../support/database.ts";
import { walk } from "../support/paging.ts";

const FIVE = `CREATE TABLE t (id INTEGER PRIMARY KEY, tags TEXT); INSERT INTO t SELECT i, '["a","b"]' FROM ${counting(5)};`;

describe("a page", () => {
  // [arguments, with #n for the cursor of row n; ids; hasPreviousPage; hasNextPage]
  test.each([
    ["first: 2", [1, 2], false, true],
    ["first: 5", [1, 2, 3, 4, 5], false, false],
    ["first: 0", [], false, true],
    ["last: 2", [4, 5], true, false],
    ["last: 5", [1, 2, 3, 4, 5], false, false],
    ["after: #3", [4, 5], true, false],
    ["after: #5", [], true, false],
    ["before: #3", [1, 2], false, true],
    ["first: 1, before: #3", [1], false, true],
    ["first: 9, after: #1, before: #4", [2, 3], true, false],
    ["last: 9, after: #1, before: #4", [2, 3], false, true],
    ["last: 1, after: #1", [5], true, false],
    ["first: 4, last: 2", [3, 4], true, true],
    ["offset: 3", [4, 5], true, false],
    ["offset: 9", [], true, false],
    ["offset: 1, first: 1, after: #1", [3], true, true],
    ["offset: 1, last: 2", [3, 4], true, true],
  ])("with %s", async (args, ids, hasPreviousPage, hasNextPage) => {
    const api = await apiOver(FIVE);
    const { edges } = await api.get("{ t { edges { cursor } } }");
    const filled = args.replace(/#(\d)/g, (_, n) => `"${edges[n - 1].cursor}"`);
    expect(
      await api.get(
        `{ t(${filled}) { totalCount nodes { id } pageInfo { hasPreviousPage hasNextPage startCursor endCursor } } }`,
      ),
    ).toEqual({
      totalCount: 5,
      nodes: ids.map((id) => ({ id })),
      pageInfo: {
        hasPreviousPage,
        hasNextPage,
        startCursor: edges[ids[0] - 1]?.cursor ?? null,
        endCursor: edges[ids.at(-1) - 1]?.cursor ?? null,
      },
    });
  });

  test("has 100 rows unless told", async () => {
    const api = await apiOver(`CREATE TABLE t AS SELECT i FROM ${counting(101)}`);
    expect((await api.get("{ t { rows } }")).rows).toHaveLength(100);
  });

  test("refuses a size below zero or over the limit", async () => {
    const api = await apiOver(FIVE);
    expect(await api.fault("{ t(last: -1) { rows } }")).toBe("BAD_TRANSFORM last: It must be 0 or more, not -1.");
    expect(await api.fault("{ t(first: 10001) { rows } }")).toMatch(
      /^LIMIT_EXCEEDED .*10,000 rows a page \(maxPageRows, --max-page-rows\)/,
    );
    expect((await api.get("{ t(first: 10000) { totalCount } }")).totalCount).toBe(5);
  });
});

describe("a cursor", () => {
  const cursorOf = async (api, args) =>
    (await api.get(`{ t(${args}, first: 3) { pageInfo { endCursor } } }`)).pageInfo.endCursor;

  // Clients keep cursors in links and caches, so these must work in every later release.
  test.each([
    ["first: 1", "w04HasG6QaNbMV0", { id: 2, tags: ["a", "b"] }],
    ['explode: "tags"', "rgVgBt1h6S9bMSwwXQ", { id: 1, tags: "b" }],
    [
      'filter: {id: {gt: 1}}, explode: "tags", where: "id < :n", params: {n: 5}, orderBy: "tags DESC"',
      "m_h_vIk4fNRbImIiLDIsMV0",
      { id: 3, tags: "b" },
    ],
    [
      'explode: "tags", steps: {groupBy: {keys: "tags", aggregates: "count(*) AS n"}}',
      "ttldtd3D-DhbMSwwXQ",
      { tags: "b", n: 5 },
    ],
  ])("of the first release is read, with %s", async (args, cursor, next) => {
    const api = await apiOver(FIVE);
    expect((await api.get(`{ t(${args}, after: "${cursor}") { rows } }`)).rows[0]).toEqual(next);
  });

  test("can end inside an array, and outlives the server", async () => {
    const api = await apiOver(FIVE);
    const cursor = await cursorOf(api, 'posexplode: "tags"');
    const restarted = await openApi(api.path);
    const { rows } = await restarted.get(`{ t(posexplode: "tags", first: 2, after: "${cursor}") { rows } }`);
    await restarted.service.close();
    expect(rows).toEqual([
      { id: 2, pos: 1, tags: "b" },
      { id: 3, pos: 0, tags: "a" },
    ]);
  });

  test.each([
    ['explode: "tags"', 'explodeOuter: "tags"'],
    ['where: "id > 0"', 'where: "id > 1"'],
    ['where: "id > :n", params: {n: 0}', 'where: "id > :n", params: {n: 1}'],
    ["filter: {id: {gt: 0}}", "filter: {id: {gt: 1}}"],
    ['orderBy: "id"', 'orderBy: "id DESC"'],
  ])("from %s is refused by %s", async (made, used) => {
    const api = await apiOver(FIVE);
    expect(await api.fault(`{ t(${used}, after: "${await cursorOf(api, made)}") { rows } }`)).toMatch(
      /^BAD_CURSOR after: This cursor is from another query/,
    );
  });

  test("does not depend on what is selected, or on arguments left null", async () => {
    const api = await apiOver(FIVE);
    const cursor = await cursorOf(api, 'explode: "tags", where: null');
    const { nodes } = await api.get(
      `{ t(explode: "tags", params: {by: 10}, first: 1, after: "${cursor}") { nodes { asInt(expr: "id * :by") } } }`,
    );
    expect(nodes).toEqual([{ asInt: 20 }]);
  });

  test.each(["", "nonsense", "WzFd", "!!!"])("%j is no cursor", async (cursor) => {
    const api = await apiOver(FIVE);
    expect(await api.fault(`{ t(before: "${cursor}") { rows } }`)).toMatch(/^BAD_CURSOR before: This is not a cursor/);
  });

  test("with a value of the wrong kind is refused", async () => {
    const api = await apiOver(FIVE);
    const tag = Buffer.from(await cursorOf(api, 'where: "true"'), "base64url").subarray(0, 8);
    const forged = Buffer.concat([tag, Buffer.from('["x"]')]).toString("base64url");
    expect(await api.fault(`{ t(where: "true", after: "${forged}") { rows } }`)).toMatch(/^BAD_CURSOR/);
  });

  test("that writes have pushed past a limit gives only rows within it", async () => {
    const api = await apiOver(FIVE);
    const cursor = await cursorOf(api, "steps: {limit: 3}");
    runSql(api.path, "INSERT INTO t (id) VALUES (-1), (0)");
    const { nodes } = await api.get(`{ t(steps: {limit: 3}, before: "${cursor}") { nodes { id } } }`);
    expect(nodes).toEqual([{ id: -1 }, { id: 0 }, { id: 1 }]);
  });

  test("holds any sort value exactly", async () => {
    const api = await apiOver(`CREATE TABLE t (d REAL, big INTEGER, b BLOB);
      INSERT INTO t VALUES (9e999, 9007199254740993, x'ff'), (0.1, 9007199254740992, x'00'), (-9e999, -1, x'8000'), (1e300, NULL, NULL);`);
    for (const key of ["d", "big", "b", "sqrt(d)", "struct(b, d) DESC"]) {
      const { rows } = await api.get(`{ t(orderBy: "${key}") { rows } }`);
      expect(await walk(api, "t", `orderBy: "${key}"`, { size: 1 })).toEqual(rows);
    }
  });
});

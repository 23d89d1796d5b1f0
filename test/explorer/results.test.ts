import { describe, expect, test } from "vitest";
import { Unauthorized } from "../../explorer/src/api/client.ts";
import { canTurn, csvOf, turnPage } from "../../explorer/src/results/result.ts";
import { counting } from "../support/database.ts";
import { explorerOver } from "./in-process.ts";

const SQL = `
  CREATE TABLE t (id INTEGER PRIMARY KEY, "10" TEXT, "2" TEXT);
  INSERT INTO t SELECT i, 'a|b', '=' || i FROM ${counting(5)};
  CREATE TABLE u (id INTEGER PRIMARY KEY, t_id INTEGER REFERENCES t (id));
  INSERT INTO u VALUES (1, 2)`;

const ids = ({ grid }) => grid.rows.map(([id]) => id);

describe("the table", () => {
  test("keeps the order of columns, and so does the JSON", async () => {
    const { run } = await explorerOver(SQL);
    const { body, results } = await run("{ t(first: 1) { rows } }");
    expect(JSON.stringify(body)).toBe('{"data":{"t":{"rows":[{"id":1,"10":"a|b","2":"=1"}]}}}');
    expect(results[0].grid).toMatchObject({
      columns: [
        { name: "id", type: "bigint" },
        { name: "10", type: "string" },
        { name: "2", type: "string" },
      ],
      rows: [[1, "a|b", "=1"]],
    });
  });

  test.each([
    '{ t(first: 1) { nodes { n: asInt(expr: "id + 1") } } }',
    '{ t(first: 1) { e: edges { cursor row: node { __typename n: asInt(expr: "id + 1") id @skip(if: true) } } } }',
    '{ ...Q } fragment Q on Query { x: t(first: 1) { ...C } } fragment C on TConnection { nodes { n: asInt(expr: "2") } }',
    '{ t(first: 1) { rows @skip(if: true) } t(first: 1) { nodes { n: asInt(expr: "2") } } }',
  ])("is made from %s", async (query) => {
    const { run } = await explorerOver(SQL);
    const { results } = await run(query);
    expect(results.map(({ grid }) => grid)).toMatchObject([{ columns: [{ name: "n", type: "Int" }], rows: [[2]] }]);
  });

  test("comes with warnings that the query did not select", async () => {
    const { run } = await explorerOver(SQL);
    const { results } = await run('{ t(split: {column: "10", pattern: "|"}) { totalCount } }');
    expect(results).toMatchObject([{ grid: undefined, warnings: [expect.stringContaining('separator: "|"')] }]);
  });
});

test("what show and explain print is kept apart, once each", async () => {
  const { run } = await explorerOver(SQL);
  const { results, body } = await run("{ u { show plan: explain show off: show @skip(if: true) totalCount } }");
  expect(results[0].printouts).toEqual([expect.stringMatching(/^\+---\+----\+\n/), body.data.u.plan]);
});

test.each(['{ t(where: "nope") { rows } }', "{ nope }", "{"])(
  "the wrong query %s gives its message, and is no fault of the connection",
  async (query) => {
    const { ok, faults, body } = await (await explorerOver(SQL)).run(query);
    expect([ok, faults]).toEqual([true, [body.errors[0].message]]);
  },
);

test.each([
  '{ t { rows # }\n } u(explode: "nope") { rows } }',
  '{ a: t { rows } b: t { rows } u(explode: "nope") { rows } }',
  "{ t { rows } u { rows nope } }",
  "{ t { ...F } } fragment F on TConnection { ...F }",
  "{ t { rows }",
  "{ t }",
  "{ tables { name } }",
])("the response to %j is what any client gets", async (query) => {
  const { run, client } = await explorerOver(SQL);
  expect((await run(query)).body).toEqual((await client.send({ query })).body);
});

describe("paging", () => {
  test("walks there and back, leaving other fields and their variables behind", async () => {
    const { run, client } = await explorerOver(SQL);
    const query = `query Other { u { rows } }
      query Mine($size: Int = 2, $after: String, $where: String, $other: Int) {
        u(first: $other) { ...U } page: t(first: $size, after: $after, where: $where) { ...T }
      } fragment T on TConnection { rows } fragment U on UConnection { rows }`;
    let page = (await run(query, { where: "id <> 9", other: 1 }, "Mine")).results[1];
    const seen = [];
    for (const to of ["next", "next", "previous", "previous"] as const) {
      page = await turnPage(client, page, to);
      seen.push([ids(page), page.rowsBefore, canTurn(page, "previous"), canTurn(page, "next")]);
    }
    expect(seen).toEqual([
      [[3, 4], 2, true, true],
      [[5], 4, true, false],
      [[3, 4], 2, true, true],
      [[1, 2], 0, false, true],
    ]);
  });

  test.each([
    ["first: 2, offset: 1", "next", [4, 5]],
    ["last: 2", "previous", [2, 3]],
  ] as const)("goes on from %s", async (page, to, expected) => {
    const { run, client } = await explorerOver(SQL);
    const { results } = await run(`{ t(${page}) { rows } }`);
    expect(ids(await turnPage(client, results[0], to))).toEqual(expected);
  });

  test.each([
    ["totalCount", [3, 1, 0]],
    ["", [undefined, undefined, 0]],
  ])("from the end, with %j selected, numbers the rows where it can", async (field, expected) => {
    const { run, client } = await explorerOver(SQL);
    const pages = [...(await run(`{ t(last: 2) { rows ${field} } }`)).results];
    for (const at of [0, 1]) pages.push(await turnPage(client, pages[at], "previous"));
    expect(pages.map(({ rowsBefore }) => rowsBefore)).toEqual(expected);
  });

  test("never sends a mutation again, nor does its download", async () => {
    const { run, client, fetching } = await explorerOver(SQL);
    const [result] = (await run("mutation { deleteT(filter: {id: {gt: 3}}, first: 1) { rows } }")).results;
    expect(canTurn(result, "next")).toBe(false);
    expect(await turnPage(client, result, "next")).toBe(result);
    expect(await (await csvOf(client, result, result.grid)).text()).toBe("id,10,2\r\n4,a|b,'=4\r\n");
    expect(fetching).toHaveBeenCalledOnce();
  });
});

describe("the download", () => {
  test("has every row, whatever the page", async () => {
    const { run, client } = await explorerOver(SQL);
    const [, result] = (await run("query ($n: Int) { u { rows } t(first: $n) { nodes { id } } }", { n: 1 })).results;
    expect(await (await csvOf(client, result, result.grid)).text()).toBe("id\r\n1\r\n2\r\n3\r\n4\r\n5\r\n");
  });

  test("is the page itself where a relation is selected", async () => {
    const { run, client } = await explorerOver(SQL);
    const [result] = (await run("{ u { nodes { id t { id } } } }")).results;
    expect(await (await csvOf(client, result, result.grid)).text()).toBe('id,t\r\n1,"{""id"":2}"\r\n');
  });
});

test("a 401 says where the token goes", async () => {
  const { run, client } = await explorerOver(SQL, { token: "right" }, { Authorization: "Bearer wrong" });
  const { status, body } = await run("{ t { rows } }");
  expect([status, body.errors[0].message]).toEqual([401, expect.stringContaining("in Headers, below the editor")]);
  await expect(client.exportCsv({ query: "{ t { rows } }" })).rejects.toBeInstanceOf(Unauthorized);
});

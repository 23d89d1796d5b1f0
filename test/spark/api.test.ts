import { parse } from "graphql";
import { beforeAll, describe, expect, it } from "vitest";
import { exportText } from "../../src/export/text-formats.ts";
import { wholeResult } from "../../src/graphql/request/whole-result.ts";
import { listen } from "../../src/server/listen.ts";
import type { Service } from "../../src/service.ts";
import { ask, type Both, errorOf, SPARK_URL, workspace } from "./engines.ts";
import { AUTHORS, POSTS } from "./samples.ts";

const space = workspace();
const views = {
  tagged: { table: "Posts", steps: [{ explode: { column: "tags" } }, { select: ["id", "tags AS tag"] }] },
};
let engines: Both;
beforeAll(async () => {
  engines = await space.both({ Posts: POSTS, authors: AUTHORS }, { config: { views } });
});

async function exported(service: Service, query: string) {
  const { backend, schema } = await service.current();
  const { columns, rows } = wholeResult(backend, schema, { document: parse(query) });
  let text = "";
  for await (const part of exportText("csv", columns, rows)) text += part;
  return text;
}

describe("a client sees no difference", () => {
  it.each([
    "{ Posts { columns { name type } rows show totalCount } }",
    '{ Posts(explode: "tags", offset: 2, first: 3) { nodes { id tagsItem place { city } n: asInt(expr: "id * 2") } } }',
    '{ Posts(filter: { or: [{ author: { startsWith: "O\'" } }, { tags: { containsAll: ["x", "y"] } }] }) { rows } }',
    '{ Posts(filter: { id: { notIn: [1, 2] }, day: { lt: "2000-01-01" }, not: { votes: { hasKey: "c" } } }) { rows } }',
    '{ Posts(where: "author IN (:names)", params: { names: ["ada", "～"] }) { totalCount } }',
    '{ tagged(orderBy: "tag DESC", last: 4) { nodes { id tag } totalCount } }',
    "{ a: Posts { totalCount } b: authors { rows } }",
  ])("in %s", async (query) => {
    const local = await ask(engines.local, query);
    expect(local.errors).toBeUndefined();
    expect(await ask(engines.spark, query)).toEqual(local);
  });

  it.each([
    ["first: 4, after: $cursor", "endCursor", "hasNextPage"],
    ["last: 4, before: $cursor", "startCursor", "hasPreviousPage"],
  ])("in the pages and cursors of %s", async (paging, edge, hasMore) => {
    const query = `query ($cursor: String) { Posts(explodeOuter: "tags", orderBy: "score DESC", ${paging}) {
      rows pageInfo { startCursor endCursor hasNextPage hasPreviousPage } } }`;
    let count = 0;
    for (let cursor = null, more = true; more; ) {
      const local = await ask(engines.local, query, { cursor });
      expect(await ask(engines.spark, query, { cursor })).toEqual(local);
      const { rows, pageInfo } = local.data.Posts;
      [cursor, more, count] = [pageInfo[edge], pageInfo[hasMore], count + rows.length];
    }
    expect(count).toBe(13);
  });

  it("in an export of many batches", async () => {
    const query = `{ Posts(steps: [{ select: ["id", "explode(sequence(1, 9000)) AS n", "repeat(author, 9) AS a"] }]) { rows } }`;
    const [local, spark] = await Promise.all([exported(engines.local, query), exported(engines.spark, query)]);
    expect(local.trimEnd().split("\n")).toHaveLength(1 + 7 * 9000);
    expect(spark === local).toBe(true);
  });

  it("over HTTP", async () => {
    const server = await listen(engines.spark, { host: "127.0.0.1", port: 0 });
    const query = "{ authors { rows } }";
    const response = await fetch(server.url, {
      method: "POST",
      headers: { "content-type": "application/json" },
      body: JSON.stringify({ query }),
    });
    expect(await response.json()).toEqual(await ask(engines.local, query));
    await server.close();
  });
});

it("explains the plan, the SQL and its bound values", async () => {
  const { data } = await ask(engines.spark, `{ Posts(where: "author = 'ada'") { explain } }`);
  expect(data.Posts.explain).toMatch(
    /^Filter .*\n {2}Scan Posts\nSpark:\nSELECT .*WHERE \(c1 = :p1\).*\n:p1 = "ada"$/s,
  );
});

it("refuses writes", async () => {
  expect((await engines.spark.current()).schema.getMutationType()).toBeUndefined();
  expect((await errorOf(space.open({ spark: SPARK_URL }, { write: true }))).message).toContain("read-only");
});

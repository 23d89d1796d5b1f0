import { parse } from "graphql";
import { expect, test } from "vitest";
import { exportText } from "../../src/export/text-formats.ts";
import { wholeResult } from "../../src/graphql/request/whole-result.ts";
import { apiOver, counting } from "../support/database.ts";

async function exported(api, query: string) {
  const { backend, schema } = await api.service.current();
  const { columns, rows } = wholeResult(backend, schema, { document: parse(query) });
  let text = "";
  for await (const part of exportText("jsonl", columns, rows)) text += part;
  return text.trimEnd().split("\n");
}

test("an export runs from cursor to cursor, however far that is", async () => {
  const api = await apiOver(`CREATE TABLE t AS SELECT i FROM ${counting(400)}`, {
    config: { limits: { maxPageRows: 120 } },
  });
  const cursorAt = async (offset) =>
    (await api.get(`{ t(offset: ${offset}, first: 1) { pageInfo { endCursor } } }`)).pageInfo.endCursor;
  const [after, before] = [await cursorAt(9), await cursorAt(299)];
  expect(await exported(api, `{ t(before: "${before}") { rows } }`)).toHaveLength(299);
  expect(await exported(api, `{ t(after: "${after}", before: "${before}") { rows } }`)).toHaveLength(289);
  expect(await exported(api, "{ t(first: 350) { rows } }")).toHaveLength(350);
});

test("an export of nodes holds only the selected parts of a struct", async () => {
  const api = await apiOver(
    `CREATE TABLE t (who TEXT); INSERT INTO t VALUES ('{"id":1,"name":"a"}'), ('{"id":2,"name":"b"}'), (NULL);`,
  );
  expect(await exported(api, "{ t { nodes { who { name } } } }")).toEqual([
    '{"who":{"name":"a"}}',
    '{"who":{"name":"b"}}',
    '{"who":null}',
  ]);
});

test("an export of a saved view with a join has the joined columns", async () => {
  const steps = [
    { explode: { column: "ids" } },
    { join: { table: "u", column: "ids", on: "id" } },
    { select: ["ids.name"] },
  ];
  const sql =
    "CREATE TABLE t (ids TEXT); CREATE TABLE u (id INTEGER PRIMARY KEY, name TEXT); INSERT INTO t VALUES ('[2,1]'); INSERT INTO u VALUES (1, 'a'), (2, 'b');";
  const api = await apiOver(sql, { config: { views: { v: { table: "t", steps } } } });
  expect(await exported(api, "{ v { rows } }")).toEqual(['{"name":"b"}', '{"name":"a"}']);
});

import { execute, parse } from "graphql";
import { expect, test } from "vitest";
import { executeDirectly } from "../../src/graphql/request/direct-execution.ts";
import { apiOver } from "../support/database.ts";

const SQL = `CREATE TABLE a (id INTEGER PRIMARY KEY, d REAL, ok BOOLEAN, at DATETIME, who TEXT, ds TEXT);
  CREATE TABLE b (a_id INTEGER REFERENCES a);
  INSERT INTO a VALUES (9007199254740993, 0.5, 1, '2024-01-01', '{"x":{"n":1}}', '[0.5,null]'), (1, 9e999, NULL, NULL, NULL, NULL);
  INSERT INTO b VALUES (1);`;
const config = { tables: { a: { types: { who: "MAP<STRING,STRUCT<n:INT>>" } } } };

test.each([
  [
    "{ __typename a(last: 1) { __typename rows show nodes { __typename id d ok at ds who { __typename key value { n __typename } } } } }",
  ],
  [
    "{ a { edges { cursor node { b { totalCount nodes { a { id } } } } } pageInfo { __typename endCursor } columns { type } warnings } }",
  ],
  ["{ __proto__: b { __proto__: totalCount constructor: rows } tables { __typename name isView columns { name } } }"],
  [
    "query ($no: Boolean = false) { ...F a @include(if: $no) { rows } b { rows } } fragment F on Query { b { totalCount } }",
  ],
  ['{ b { rows } a(explode: "nope") { rows } }'],
  ["{ b { rows } aByKey(id: 1) { d } none: aByKey(id: 5) { id } }"],
  ["query ($n: Int) { a(first: $n) { rows } }", { n: "x" }],
  ["query ($id: BigInt = 1) { aByKey(id: $id) { id } }", { id: null }],
  ['{ __type(name: "ARow") { name } b { totalCount } }'],
])("gives just what GraphQL's executor gives for %s", async (source, variableValues = undefined) => {
  const { schema } = await (await apiOver(SQL, { config })).service.current();
  const args = { schema, document: parse(source), variableValues };
  expect(JSON.stringify(await executeDirectly(args))).toBe(JSON.stringify(await execute(args)));
});

test("a double that Float cannot hold is a coded error, and asJson gives it", async () => {
  const api = await apiOver(SQL, { config });
  expect(await api.fault('{ a { nodes { asFloats(expr: "array(d)") } } }')).toMatch(
    /^BAD_VALUE The field "asFloats" is Infinity/,
  );
  expect(await api.get('{ aByKey(id: 1) { asJson(expr: "d") } }')).toEqual({ asJson: "Infinity" });
});

test("a column named like a member of every object can be left out of a variable", async () => {
  const api = await apiOver("CREATE TABLE t (constructor TEXT, n INT)", { write: true });
  const { schema } = await api.service.current();
  const run = (source, variableValues) => executeDirectly({ schema, document: parse(source), variableValues });
  await run("mutation ($rows: [TInsert!]!) { insertT(rows: $rows) { totalCount } }", { rows: [{ n: 1 }] });
  expect(await run("query ($f: TFilter) { t(filter: $f) { rows } }", { f: { or: [{ n: { eq: 1 } }] } })).toEqual({
    data: { t: { rows: [{ constructor: null, n: 1 }] } },
  });
});

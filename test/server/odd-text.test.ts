import { expect, test } from "vitest";
import { COUNT_NOTES, NOTES, send, serving, TWO_NOTES } from "./harness.ts";

const ODD = [`x"; DROP TABLE notes; --`, "y'); DELETE FROM notes; --", "a`b]\\ ? :p $1 %_", "__proto__", "constructor"];

const backticked = (name: string) => `\`${name.replaceAll("`", "``")}\``;

test.each(ODD)("%s stays text as a table, view, column, key, value and parameter", async (odd) => {
  const api = await serving(NOTES, { write: true });
  const get = async (query, variables) => {
    const { json, fault } = await api.ask(query, variables);
    expect(fault, query).toBeUndefined();
    return Object.values(json.data)[0];
  };
  const expectJson = (actual, expected) => expect(JSON.stringify(actual)).toBe(JSON.stringify(expected));
  const column = backticked(odd);
  const row = { [odd]: odd, m: { [odd]: odd }, s: { [odd]: odd }, v: { [odd]: [odd] } };
  const { field } = await get(
    "mutation ($n: String!, $s: String!, $r: [JSON!]) { createTable(name: $n, schema: $s, rows: $r, primaryKey: [$n]) { field } }",
    { n: odd, s: `${column} STRING, m MAP<STRING, STRING>, s STRUCT<${column}: STRING>, v VARIANT`, r: [row] },
  );
  const reshaped = `query ($s: [Step!], $p: JSON) { ${field}(steps: $s, params: $p) { rows } }`;
  const rows = async (s, p) => (await get(reshaped, { s, p })).rows;

  expectJson(await rows([{ where: `${column} = :v AND m[:v] = s.${column}` }], { v: odd, [odd]: { v: 1 } }), [row]);
  expectJson(await rows([{ select: "m" }, { explode: { column: "m", as: [odd, "b"] } }, { drop: "m" }]), [
    { [odd]: odd, b: odd },
  ]);
  expectJson(
    await rows([
      { select: `${column} AS k` },
      { pivot: { keys: [], column: "k", values: [odd], aggregate: "count(*)" } },
    ]),
    [{ [odd]: 1 }],
  );
  expectJson(await rows([{ join: { table: odd, column: odd, on: odd, as: "j" } }, { select: "j" }]), [{ j: row }]);
  const download = await send(api.exportUrl(`{ ${field} { rows } }`, { format: "jsonl" }));
  expect(download.body).toBe(`${JSON.stringify(row)}\n`);

  const view = await get(
    "mutation ($n: String!, $t: String!, $s: [Step!]!) { saveView(name: $n, table: $t, steps: $s) { field } }",
    {
      n: `${odd}2`,
      t: odd,
      s: [{ select: column }],
    },
  );
  expectJson((await get(`{ ${view.field} { rows } }`)).rows, [{ [odd]: odd }]);
  await get("mutation ($n: String!, $t: String!) { dropView(name: $n) dropTable(name: $t) }", { n: `${odd}2`, t: odd });

  await get("mutation ($v: String) { insertNotes(rows: { owner: $v }) { totalCount } }", { v: odd });
  const deleted =
    "mutation ($v: String) { deleteNotes(filter: { owner: { eq: $v, contains: $v } }) { nodes { owner } } }";
  expect(await get(deleted, { v: odd })).toEqual({ nodes: [{ owner: odd }] });
  expect((await api.ask(COUNT_NOTES)).json).toEqual(TWO_NOTES);
  expect(Object.keys(Object.prototype)).toEqual([]);
});

test("__proto__ is a name like any other for an alias, a variable, a fragment and an operation", async () => {
  const api = await serving();
  const query = `query __proto__($__proto__: Int) { __proto__: notes(first: $__proto__) { ...__proto__ } }
    fragment __proto__ on NotesConnection { __proto__: nodes { __proto__: id constructor: owner } }`;
  expect((await api.ask(query, { ["__proto__"]: 1 })).body).toBe(
    '{"data":{"__proto__":{"__proto__":[{"__proto__":1,"constructor":"ann"}]}}}',
  );
  const named = await api.ask('{ notes(where: "id = :constructor") { rows } }');
  expect(named.fault).toMatch(/^BAD_TRANSFORM /);
});

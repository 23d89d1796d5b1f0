import { execute, getIntrospectionQuery, parse } from "graphql";
import { describe, expect, test } from "vitest";
import { apiOver } from "../support/database.ts";

const SQL = `CREATE TABLE t (id INTEGER PRIMARY KEY, tags TEXT, who TEXT, langs TEXT, items TEXT, at DATETIME);
  INSERT INTO t VALUES (9007199254740993, '["a",null]', '{"first name":"Ada","age":36}', '{"eng":["x"]}', '[{"sku":"p"},null]', '2024-02-29 23:59:59');`;
const types = {
  who: "STRUCT<`first name`:STRING,age:INT>",
  langs: "MAP<STRING,ARRAY<STRING>>",
  items: "ARRAY<STRUCT<sku:STRING>>",
};
const open = (options = {}) => apiOver(SQL, { config: { tables: { t: { types } } }, ...options });

describe("nodes", () => {
  test("have a typed field for each stored column", async () => {
    const api = await open();
    expect(
      (await api.get("{ t { nodes { id tags who { first_name years: age } langs { key value } items { sku } at } } }"))
        .nodes,
    ).toEqual([
      {
        id: "9007199254740993",
        tags: ["a", null],
        who: { first_name: "Ada", years: 36 },
        langs: [{ key: "eng", value: ["x"] }],
        items: [{ sku: "p" }, null],
        at: "2024-02-29T23:59:59.000Z",
      },
    ]);
  });

  test("give an exploded element as <column>Item", async () => {
    const api = await open();
    expect(await api.get('{ t(explode: "items") { edges { node { itemsItem { sku } } } } }')).toEqual({
      edges: [{ node: { itemsItem: { sku: "p" } } }, { node: { itemsItem: null } }],
    });
  });

  test("give any expression through the as... fields", async () => {
    const api = await open();
    const fields = `asString(expr: "who.age") asInt(expr: "size(tags)") asBigInt(expr: "id - 1") asFloat(expr: "who.age / 8")
      asBoolean(expr: "id > 0") asJson(expr: "langs") asStrings(expr: "items.sku") asInts(expr: "array('1')") asFloats(expr: "array(1)")`;
    expect(Object.values((await api.get(`{ t { nodes { ${fields} } } }`)).nodes[0])).toEqual([
      "36",
      2,
      "9007199254740992",
      4.5,
      true,
      { eng: ["x"] },
      ["p", null],
      [1],
      [1],
    ]);
  });

  test("follow aliases, fragments, @skip and @include", async () => {
    const api = await open();
    const query = `query ($no: Boolean!) { t(explode: "tags", first: 1) { a: nodes { ...Item tags @include(if: $no) } b: nodes { __proto__: tagsItem __typename } ... { a: nodes { at } } } }
      fragment Item on TRow { tagsItem ... @skip(if: true) { tags } }`;
    expect(JSON.stringify(await api.get(query, { no: false }))).toBe(
      '{"a":[{"tagsItem":"a","at":"2024-02-29T23:59:59.000Z"}],"b":[{"__proto__":"a","__typename":"TRow"}]}',
    );
  });

  test.each([
    [
      'explode: "tags"',
      "tags",
      'The field "tags" cannot be selected: after the steps "tags" is string, not array<string>. Select tagsItem instead.',
    ],
    [
      "first: 1",
      "tagsItem",
      'The field "tagsItem" cannot be selected: it needs explode: "tags". Add that, or select tags instead.',
    ],
    [
      'arrayContains: {column: "tags", value: "a"}',
      "tags",
      'The field "tags" cannot be selected: after the steps "tags" is boolean, not array<string>. Select asBoolean(expr: "tags") instead.',
    ],
    [
      'steps: [{select: ["at", "who.*"]}]',
      "id",
      'The field "id" cannot be selected: the steps leave no column "id". Select rows instead, or asString(expr: "`first name`"), asInt(expr: "age"), at.',
    ],
    ["first: 1", 'asInt(expr: "tags")', "asInt: Cannot cast array<string> to int."],
  ])("with %s refuse %s in one error, before any row is read", async (args, field, message) => {
    const statements = [];
    const api = await open({ local: { onStatement: (sql) => statements.push(sql) } });
    statements.length = 0;
    expect(await api.fault(`{ t(${args}) { totalCount nodes { ${field} } } }`)).toBe(`BAD_TRANSFORM ${message}`);
    expect(statements).toEqual([]);
  });
});

test("a plan is not reused for other variables", async () => {
  const { schema } = await (await open()).service.current();
  const document = parse('query ($n: Int) { t(explode: "tags", first: $n) { nodes { tagsItem } } }');
  for (const n of [1, 1, 2])
    expect((await execute({ schema, document, variableValues: { n } })).data.t.nodes).toHaveLength(n);
});

test("a plan is not reused for another operation that shares its fragment", async () => {
  const { schema } = await (await open()).service.current();
  const document = parse("query A { ...F } query B { ...F t { rows } } fragment F on Query { t { totalCount } }");
  await execute({ schema, document, operationName: "A" });
  expect((await execute({ schema, document, operationName: "B" })).data.t.rows).toHaveLength(1);
});

describe("names", () => {
  const ODD = `CREATE TABLE "Order Details" ("unit price" REAL, "2024" TEXT, "名前" TEXT, "année" TEXT, unit_price TEXT, "__x" TEXT, asInt TEXT, "and" TEXT, "constructor" TEXT);
    INSERT INTO "Order Details" VALUES (1.5, 'a', 'b', 'c', 'd', 'e', 'f', 'g', 'h');
    CREATE TABLE Query (n); CREATE TABLE tables (n); CREATE TABLE String (n); CREATE TABLE "constructor" (n); CREATE TABLE "a""; DROP TABLE Query; --" (n);`;

  test("that GraphQL cannot spell, or that collide, get legal ones", async () => {
    const api = await apiOver(ODD);
    const tables = await api.get("{ tables { name field } }");
    expect(Object.fromEntries(tables.map(({ name, field }) => [name, field]))).toEqual({
      "Order Details": "Order_Details",
      Query: "Query",
      String: "String",
      tables: expect.stringMatching(/^tables_[0-9a-f]{4}$/),
      constructor: "constructor",
      'a"; DROP TABLE Query; --': "a_DROP_TABLE_Query",
    });
    for (const { field } of tables)
      expect((await api.get(`{ ${field} { totalCount } }`)).totalCount).toBe(field === "Order_Details" ? 1 : 0);
    const { fields } = await api.get('{ __type(name: "Order_DetailsRow") { fields { name } } }');
    const names = fields.slice(0, 9).map(({ name }) => name);
    expect(names.join(" ")).toMatch(
      /^unit_price_\w{4} _2024 u540du524d annee unit_price x asInt_\w{4} and constructor$/,
    );
    const { nodes } = await api.get(
      `{ Order_Details(where: "\`unit price\` > 1", filter: {_2024: {eq: "a"}}) { nodes { ${names} } } }`,
    );
    expect(Object.values(nodes[0])).toEqual([1.5, ..."abcdefgh"]);
  });
});

test("every type, field and argument has a description", async () => {
  const api = await open({ write: true });
  const types = (await api.get(getIntrospectionQuery())).types.filter(({ name }) => !name.startsWith("__"));
  const fields = types.flatMap((type) => type.fields ?? type.inputFields ?? []);
  const all = [...types, ...fields, ...fields.flatMap((field) => field.args ?? [])];
  expect(all.length).toBeGreaterThan(200);
  expect(all.filter(({ description }) => !description).map(({ name }) => name)).toEqual([]);
});

test("an array's elements have one type, whatever the column is called", async () => {
  const types = { line: "STRUCT<a:INT>", lineItem_list: "ARRAY<STRUCT<b:INT>>" };
  const api = await apiOver("CREATE TABLE t (line TEXT, lineItem_list TEXT)", { config: { tables: { t: { types } } } });
  const fields = (await api.service.current()).schema.getType("TRow").getFields();
  expect(["line", "lineItem_list", "lineItem_listItem"].map((name) => String(fields[name].type))).toEqual([
    "TLine",
    "[TLineItem_list]",
    "TLineItem_list",
  ]);
});

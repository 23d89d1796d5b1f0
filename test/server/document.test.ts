import { buildClientSchema, getIntrospectionQuery, parse } from "graphql";
import { expect, test } from "vitest";
import { DocumentCache } from "../../src/server/document/cache.ts";
import { limited, overLimit, serving, times } from "./harness.ts";

test("depth counts fields, through fragments", async () => {
  const api = await limited({ maxQueryDepth: 3 });
  const query = (inner) => `{ ... on Query { notes { ...F } } } fragment F on NotesConnection { ${inner} }`;
  expect((await api.ask(query("nodes { id }"))).fault).toBeUndefined();
  expect((await api.ask(query("edges { node { id } }"))).fault).toMatch(overLimit("maxQueryDepth"));
});

test("standard introspection passes, with every option and however low the depth limit", async () => {
  const api = await limited({ maxQueryDepth: 2 });
  const flags = ["specifiedByUrl", "directiveIsRepeatable", "schemaDescription", "inputValueDeprecation", "oneOf"];
  const { json } = await api.ask(getIntrospectionQuery(Object.fromEntries(flags.map((flag) => [flag, true]))));
  expect(buildClientSchema(json.data).getType("NotesRow")).toBeDefined();
  const byName = await api.ask("query ($n: String!) { __type(name: $n) { fields { name } } }", { n: "NotesRow" });
  expect(byName.json.data.__type.fields).toContainEqual({ name: "owner" });
});

test("syntax and validation errors keep Yoga's codes and their places", async () => {
  const api = await serving();
  const first = async (query) => (await api.ask(query)).json.errors[0];
  const at = (code, column) => ({ extensions: { code }, locations: [{ line: 2, column }] });
  expect(await first("{\n notes(")).toMatchObject(at("GRAPHQL_PARSE_FAILED", 8));
  expect(await first('{\n "open')).toMatchObject(at("GRAPHQL_PARSE_FAILED", 7));
  expect(await first("{\n nots { rows } }")).toMatchObject(at("GRAPHQL_VALIDATION_FAILED", 2));
  for (const query of [
    "{ ...A } fragment A on Query { ...A }",
    "{ ...Unknown }",
    "{ __schema { nope } }",
    "{ __type }",
  ])
    expect((await first(query)).extensions.code, query).toBe("GRAPHQL_VALIDATION_FAILED");
});

test("many aliases and many overlapping fragments, as real clients write them, pass", async () => {
  const api = await serving();
  const aliases = times(300, (i) => `a${i}: notes(first: 1) { nodes { id } }`);
  const fragments = times(100, (i) => `fragment F${i} on NotesRow { __typename id owner }`);
  const query = `{ ${aliases} notes { nodes { ${times(100, (i) => `...F${i}`)} } } } ${fragments}`;
  expect(Object.keys((await api.ask(query)).json.data)).toHaveLength(301);
});

test("the cache keeps the queries in use, and only so much text", () => {
  const cache = new DocumentCache();
  const document = parse("{ a }");
  cache.set("in use", document);
  const queries = Array.from({ length: 100 }, (_, i) => `${i}`.padEnd(40_000));
  for (const query of [...queries, "too long".padEnd(50_001)]) {
    cache.set(query, document);
    expect(cache.get("in use")).toBe(document);
  }
  expect(queries.filter((query) => cache.get(query))).toEqual(queries.slice(-9));
});

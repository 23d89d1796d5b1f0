import { spawnSync } from "node:child_process";
import { runInNewContext } from "node:vm";
import { preset as clientPreset } from "@graphql-codegen/client-preset";
import SchemaBuilder from "@pothos/core";
import { parse, print, printSchema } from "graphql";
import { describe, expect, onTestFinished, test } from "vitest";
import { openReshape } from "../../src/index.ts";
import { listen } from "../../src/server/listen.ts";
import { apiOver, makeDatabase } from "../support/database.ts";
import { generate, sdlOf } from "./generate.ts";

const TEXT = "string | null";
const SHOPS = `{ name: ${TEXT}, city: ${TEXT} }`;

describe("rows is typed", () => {
  test("under aliases, relations, lookups, views and mutations", async () => {
    const { type } = await generate({
      "a.graphql": `
        query Aliases { a: shops(steps: {drop: "city"}) { x: rows y: rows } b: shops { __typename rows } }
        query Nested { shopsByKey(name: "a") { items(explode: "tags", steps: {select: "tags"}) { rows } } }
        query Edges { items { edges { node { shops { items(steps: {select: "flag"}) { rows } } } } } }
        query View { tagged(split: {column: "tags", separator: "-"}) { rows } }
        query Maybe($all: Boolean!) { shops { rows @include(if: $all) } }
        mutation Remove($filter: ShopsFilter) { deleteShops(filter: $filter) { rows } }`,
    });
    const names = `Array<{ name: ${TEXT} }>`;
    expect(type("AliasesQuery")).toBe(
      `{ a: { x: ${names}, y: ${names} }, b: { __typename: 'ShopsConnection', rows: Array<${SHOPS}> } }`,
    );
    expect(type("NestedQuery")).toBe(`{ shopsByKey: { items: { rows: Array<{ tags: ${TEXT} }> } } | null }`);
    expect(type("EdgesQuery")).toContain("items: { rows: Array<{ flag: boolean | null }> }");
    expect(type("ViewQuery")).toBe(`{ tagged: { rows: Array<{ shop: ${TEXT}, tags: Array<${TEXT}> | null }> } }`);
    expect(type("MaybeQuery")).toBe(`{ shops: { rows?: Array<${SHOPS}> } }`);
    expect(type("RemoveMutation")).toBe(`{ deleteShops: { rows: Array<${SHOPS}> } | null }`);
  });

  const FRAGMENTS = {
    "fragments.graphql": `
      fragment Page on ShopsConnection { ...Rows }
      fragment Rows on ShopsConnection { rows }
      fragment Unused on ItemsConnection { rows }
      fragment Alone on ShopsRow { items(steps: {select: "flag"}, first: $n) { rows } }`,
    "queries.graphql": `
      query Names { shops(steps: {select: "name"}) { ...Page } }
      query Cities { shops(steps: {select: "city"}) { ...Page } }`,
  };
  const EITHER = `rows: Array<{ name: ${TEXT} } | { city: ${TEXT} }>`;

  test("in a masked fragment, as any of the shapes that it is spread on", async () => {
    const { type } = await generate(FRAGMENTS);
    expect(type("RowsFragment")).toContain(EITHER);
    expect(type("UnusedFragment")).toContain("rows: Array<{ [key: string]: unknown }>");
    expect(type("AloneFragment")).toContain("rows: Array<{ flag: boolean | null }>");
  });

  test("for each spread apart, without masking", async () => {
    const { type } = await generate(FRAGMENTS, { presetConfig: { fragmentMasking: false } });
    expect(type("NamesQuery")).toBe(`{ shops: { rows: Array<{ name: ${TEXT} }> } }`);
    expect(type("CitiesQuery")).toBe(`{ shops: { rows: Array<{ city: ${TEXT} }> } }`);
    expect(type("PageFragment")).toContain(EITHER);
  });

  test("with real names, however odd, and in the stored order", async () => {
    const schema = await sdlOf('CREATE TABLE "my ""table""" ("z#`1" TEXT, "a\nb" TEXT, nested TEXT)', {
      tables: { 'my "table"': { types: { nested: "STRUCT<`x:y`: DATE>" } } },
    });
    const steps = `[{select: "struct(*) AS s"}, {spread: {column: "s", into: ["__proto__", "*/", "c"]}}]`;
    const { type } = await generate(
      { "a.graphql": `query Odd { my_table { rows } } query Order { my_table(steps: ${steps}) { rows } }` },
      { schema },
    );
    const nested = `{ "x:y": ${TEXT} } | null`;
    expect(type("OddQuery")).toContain(`{ "z#\`1": ${TEXT}, "a\\nb": ${TEXT}, nested: ${nested} }`);
    expect(type("OrderQuery")).toContain(`{ __proto__: ${TEXT}, "*/": ${TEXT}, c: ${nested} }`);
  });

  test("in a user's own Pothos schema, where a table that it lacks can be joined", async () => {
    const builder = new SchemaBuilder({});
    const [one, two] = await Promise.all(
      ["CREATE TABLE t (a TEXT); CREATE TABLE u (a TEXT)", "CREATE TABLE t (b TEXT)"].map(async (sql) => {
        const reshape = await openReshape(makeDatabase(sql));
        onTestFinished(() => reshape.close());
        return reshape;
      }),
    );
    builder.queryType({ fields: (t) => ({ one: one.field(t, "t"), two: two.field(t, "t") }) });
    const { type } = await generate(
      {
        "a.graphql": `query Own { one { rows } two { rows nodes { asBigInt(expr: "b") } } }
          query Joined { one(steps: {join: {table: "u", column: "a", on: "a"}}) { rows } }`,
      },
      { schema: printSchema(builder.toSchema()) },
    );
    expect(type("OwnQuery")).toBe(
      `{ one: { rows: Array<{ a: ${TEXT} }> }, two: { rows: Array<{ b: ${TEXT} }>, nodes: Array<{ asBigInt: number | ${TEXT} }> } }`,
    );
    expect(type("JoinedQuery")).toBe("{ one: { rows: Array<{ [key: string]: unknown }> } }");
  });

  test("from an endpoint's URL", async () => {
    const { service } = await apiOver("CREATE TABLE t (z TEXT, a TEXT)");
    const server = await listen(service, { host: "127.0.0.1", port: 0 });
    onTestFinished(() => server.close());
    const { type } = await generate({ "a.graphql": "query All { t { rows } }" }, { schema: server.url });
    expect(type("AllQuery")).toBe(`{ t: { rows: Array<{ z: ${TEXT}, a: ${TEXT} }> } }`);
  });
});

test("requests are what the stock preset makes them", async () => {
  const files = { "a.graphql": 'query A { items(explode: "tags") { ...F } } fragment F on ItemsConnection { rows }' };
  const documents = ({ code }: { code: string }) => code.match(/^export const .*/gm);
  const ours = documents(await generate(files));
  expect(ours).toHaveLength(2);
  expect(ours).toEqual(documents(await generate(files, { preset: clientPreset })));
});

describe("backslashes, quotes and backticks reach the server as written", () => {
  const WHERE = String.raw`"\u0060name\u0060 RLIKE '\\\\s' OR city = \"$\u007b\n\""`;
  const files = { "a.graphql": `query A { shops(where: ${WHERE}) { totalCount } }` };
  const expected = print(parse(files["a.graphql"]));

  test("in a document object, and in the persisted document", async () => {
    const { code, file } = await generate(files, { presetConfig: { persistedDocuments: true } });
    const document = JSON.parse(/ADocument = (.*) as unknown/.exec(code)?.[1] ?? "");
    expect(print(document)).toBe(expected);
    expect(print(parse(JSON.parse(file("persisted-documents.json"))[document.__meta__.hash]))).toBe(expected);
  });

  test("in a document string", async () => {
    const { code } = await generate(files, { config: { documentMode: "string" } });
    const template = /ADocument = new TypedDocumentString\((.*)\) as unknown/s.exec(code)?.[1] ?? "";
    expect(print(parse(runInNewContext(template)))).toBe(expected);
  });
});

test("imports types as types, which verbatimModuleSyntax asks for, unless told not to", async () => {
  const files = { "a.graphql": "query A { items { rows } }" };
  expect((await generate(files)).code).toContain("import type { TypedDocumentNode");
  expect((await generate(files, { config: { useTypeImports: false } })).code).toContain("import { TypedDocumentNode");
});

test("takes the stock preset's options, and the user's own scalars", async () => {
  const { type } = await generate(
    { "a.graphql": 'query A { items(steps: {select: "tags"}) { rows nodes { asBigInt(expr: "1") } } }' },
    { config: { immutableTypes: true, strictScalars: true, scalars: { BigInt: "bigint" } } },
  );
  expect(type("AQuery")).toContain(`readonly rows: ReadonlyArray<{ readonly tags: ReadonlyArray<${TEXT}> | null }>`);
  expect(type("AQuery")).toContain("readonly asBigInt: bigint | null");
});

describe("generation fails", () => {
  test("with each fault's file, line and column, inside source files too", async () => {
    const { fault } = await generate({
      "a.graphql": `query A {\n  items(steps: [\n    {limit: 1}\n    {drop: "falg"}\n  ]) { rows }\n}`,
      "b.tsx": [
        'import { graphql } from "./out";',
        'const B = graphql(`query B { items(explode: "tgas") { totalCount } }`);',
        "const C = gql`",
        "  query C {",
        '    items(explode: "tags", steps: {select: "\\`tags\\`"}) {',
        "      nodes { tags }",
        "    }",
        "  }",
        "  $" + "{Other}",
        "`;",
        "export const page = <p>{B}</p>;",
      ].join("\r\n"),
    });
    expect(fault?.split("\n\n")).toEqual([
      'a.graphql:4:5: steps[1].drop: Unknown column "falg". Did you mean "flag"?',
      'b.tsx:2:36: explode: Unknown column "tgas". Did you mean "tags"?',
      'b.tsx:6:15: The field "tags" cannot be selected: after the steps "tags" is string, not array<string>. Select tagsItem instead.',
    ]);
  });

  test("at the file's own line for a field that the schema lacks", async () => {
    const { fault } = await generate({
      "a.ts": "\n\nconst A = graphql(`\n  query A { shops { nodes { nmae } } }\n`);",
    });
    expect(fault).toMatch(/Cannot query field "nmae".*\n.*a\.ts:4:29/);
  });

  test("for a dropped field in a fragment, a relation without its key, a cast and a filter", async () => {
    const { fault } = await generate({
      "a.graphql": `query A { shops(steps: {select: "1 AS one"}) { edges { node { ...City
        items(filter: {flag: {eq: null}}) { rows }
        asInt(expr: "oen") } } } }`,
      "b.graphql": "fragment City on ShopsRow { city }",
    });
    expect(fault?.split("\n\n")).toEqual(
      [
        'b.graphql:1:29: The field "city" cannot be selected: the steps leave no column "city".',
        'a.graphql:2:9: The field "items" cannot be selected: the steps leave no column "name".',
        "a.graphql:2:15: filter.flag.eq: Nothing compares with null.",
        'a.graphql:3:9: asInt: Unknown column "oen". Did you mean "one"?',
      ].map((start) => expect.stringContaining(start)),
    );
  });

  test("for a schema without our descriptions", async () => {
    const { fault } = await generate({ "a.graphql": "query A { a }" }, { schema: "type Query { a: Int }" });
    expect(fault).toContain("This schema describes no reshapeql table.");
  });
});

test("reshapeql/codegen exports the preset alone, and loads no database", () => {
  const script = `
    import { createRequire } from "node:module";
    const names = Object.keys(await import("reshapeql/codegen"));
    const loaded = Object.keys(createRequire(import.meta.url).cache);
    console.log(names, ["graphql", "better-sqlite3"].filter((name) => loaded.some((path) => path.includes(name))));`;
  const { stdout } = spawnSync(process.execPath, ["--input-type=module", "-e", script], { encoding: "utf8" });
  expect(stdout).toBe("[ 'preset' ] [ 'graphql' ]\n");
});

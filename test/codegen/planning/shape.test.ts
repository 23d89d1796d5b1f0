import { readFileSync } from "node:fs";
import { buildSchema, parse } from "graphql";
import { expect, test } from "vitest";
import { findJsonFields } from "../../../src/codegen/json-fields.ts";
import { readSchema } from "../../../src/codegen/schema-model.ts";
import { typeName } from "../../../src/types/data-type.ts";

const model = readSchema(buildSchema(readFileSync("schema/demo.graphql", "utf8")));

const VARIABLES = `$s: String!, $maybe: String, $i: Int!, $f: Float!, $b: Boolean, $json: JSON!, $texts: [String!]!,
  $big: BigInt!, $step: Step!, $steps: [Step!], $split: Split!, $filter: LettersFilter, $default: String! = "col2"`;

/** The type that is found for a selection on `letters`, as Spark prints it. */
function shapeOf(args: string, selection = "rows") {
  const document = parse(`query (${VARIABLES}) { letters(${args}) { ${selection} } }`);
  return [...findJsonFields(model, [document]).values()].flatMap(({ types }) => types.map(typeName)).join();
}

const STORED = "id:int,col1:string,col2:array<string>";
const withX = (expr: string, params: string) => `steps: {select: "${expr} AS x"}, params: ${params}`;

test.each([
  [
    "first: $i, after: $maybe, last: $i, before: $s, offset: $i, filter: $filter, where: $maybe, orderBy: $texts",
    STORED,
  ],
  ['filter: {id: {eq: $i}}, orderBy: [$s, "id"]', STORED],
  ["steps: [{where: $s}, {orderBy: $texts}, {limit: $i}, {distinct: $b}]", STORED],
  ['where: "id > :a AND array_contains(col2, :b)", orderBy: "id * :c", params: $json', STORED],
  ['where: "from_json(col1, :schema).a = 1", params: {schema: $s}', STORED],
  ["where: \"regexp_extract(col1, :re, 2) = 'a'\", params: {re: $s}", STORED],
  ['split: {column: "col1", pattern: $s, limit: $i, trim: $b}', "id:int,col1:array<string>,col2:array<string>"],
  ['split: {column: "col1", pattern: $maybe, separator: $maybe}', "id:int,col1:array<string>,col2:array<string>"],
  ['split: {column: "col1", pattern: $maybe, separator: ""}', "id:int,col1:array<string>,col2:array<string>"],
  ['substring: {column: "col1", start: $i, length: $i}', STORED],
  ['arrayContains: {column: "col2", value: $json}', "id:int,col1:string,col2:boolean"],
  ['arrayPosition: {column: "col2", value: $json}', "id:int,col1:string,col2:bigint"],
  ['steps: [{select: "array(DATE \'2024-01-01\') AS x"}, {arrayContains: {column: "x", value: $json}}]', "x:boolean"],
  ['arrayRepeat: {column: "id", count: $i}', "id:array<int>,col1:string,col2:array<string>"],
  ['steps: {explode: {column: "col2", outer: $b}}', "id:int,col1:string,col2:string"],
  [
    'steps: [{select: "col1"}, {join: {table: "codes", column: "col1", on: "c1", outer: $b}}]',
    "col1:struct<c1:string,c2:string>",
  ],
  [withX("id + :n", "{n: $i}"), "x:int"],
  [withX("double(id) * :n", "{n: $f}"), "x:double"],
  [withX(":text", "{text: $maybe}"), "x:string"],
  [withX(":texts", "{texts: $texts}"), "x:array<string>"],
  [withX("array_contains(col2, :tag)", "{tag: $maybe}"), "x:boolean"],
  [withX("count_if(id > :n)", "{n: $big}"), "x:bigint"],
  [withX(":n", "{n: 9007199254740993, other: $json}"), "x:bigint"],
  [withX("id", "$json"), "x:int"],
])("a variable that cannot change the shape keeps it exact: %s", (args, columns) => {
  expect(shapeOf(args)).toBe(`struct<${columns}>`);
});

test.each([
  withX(":any", "{any: $json}"),
  withX(":any", "$json"),
  withX("id * :n", "{n: $f}"),
  withX(":n", "{n: $big}"),
  withX("named_struct(:key, 1)", "{key: $s}"),
  withX("coalesce(:text, id)", "{text: $maybe}"),
])("a column whose type depends on a parameter is unknown: %s", (args) => {
  expect(shapeOf(args)).toBe("struct<x:variant>");
});

test.each([
  "explode: $texts",
  "explode: [$default]",
  "posexplode: [$s]",
  "steps: $steps",
  'steps: [$step, {drop: "anything"}]',
  "split: [$split]",
  'split: {column: "col1", pattern: ",", as: $maybe}',
  'steps: {withColumn: {name: "x", expr: $s}}',
  "steps: {groupBy: {keys: $texts}}",
  'steps: {pivot: {column: "col1", values: [$json], aggregate: "count(*)"}}',
  withX("from_json(col1, :schema)", "{schema: $s}"),
  'steps: [{select: ":any AS x"}, {select: "x.a.b"}], params: {any: $json}',
  'steps: [{select: "named_struct(:key, 1) AS s"}, {spread: {column: "s"}}], params: {key: $s}',
])("rows whose columns depend on a variable are unknown, and refuse no field: %s", (args) => {
  expect(shapeOf(args, "rows nodes { col2 col2Item }")).toBe("map<string,variant>");
});

test("asJson has its expression's type", () => {
  const selection = 'nodes { a: asJson(expr: "array(id, :n)") b: asJson(expr: $s) }';
  expect(shapeOf("params: {n: $i}", selection)).toBe("array<int>,variant");
});

test.each([
  ['where: "id > :least AND col3 = :x", params: $json', 'where: Unknown column "col3".'],
  ['where: "id > :least AND", params: {least: $i}', "where: Expected"],
  ['where: "id > :lest", params: {least: $i}', 'The parameter "lest" has no value. Did you mean "least"?'],
  ['steps: {join: {table: "code", column: "col1", on: "c1"}}', 'Unknown table "code". Did you mean "codes"?'],
  ['orderBy: [$s, "idd"]', 'orderBy: Unknown column "idd".'],
  ['explode: "col1", steps: $steps', 'explode: The column "col1" is string'],
  ['split: {column: "col2", pattern: $s}', 'split: The column "col2" is array<string>, not a string.'],
  ['steps: [{select: "id + :n AS x"}, {explode: {column: "x"}}], params: {n: $i}', 'The column "x" is int'],
])("a fault is found beside variables: %s", (args, message) => {
  expect(() => shapeOf(args)).toThrow(message);
});

test("limits that a server can raise are left to it", () => {
  expect(shapeOf(`first: 99999, steps: [${"{limit: 1}".repeat(200)}]`)).toBe(`struct<${STORED}>`);
});

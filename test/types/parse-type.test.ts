import { expect, it } from "vitest";
import { DOUBLE, typeDdl } from "../../src/types/data-type.ts";
import { parseSchema, parseType } from "../../src/types/parse-type.ts";

it.each([
  ["Integer", "int"],
  ["TINYINT", "int"],
  ["long", "bigint"],
  ["FLOAT", "double"],
  ["VARCHAR(20)", "string"],
  ["TIMESTAMP_NTZ", "timestamp"],
  ["ARRAY<MAP<STRING, ARRAY<DECIMAL(5, 2)>>>", "array<map<string,array<double>>>"],
  ["STRUCT<a INT NOT NULL COMMENT 'x', `b ``c`: DATE>", "struct<a:int,`b ``c`:date>"],
  ["STRUCT<>", "struct<>"],
])("reads %s as %s", (text, expected) => expect(typeDdl(parseType(text))).toBe(expected));

it("reads a schema, whose decimals are plain doubles", () => {
  expect(parseSchema("price DECIMAL(8, 2) NOT NULL, `__proto__` DOUBLE")).toEqual([
    { name: "price", type: DOUBLE, required: true },
    { name: "__proto__", type: DOUBLE },
  ]);
});

it.each([
  ["id INT, ID STRING", 'The name "ID" is used twice. Rename one.\nAt character 9:'],
  ["id ITN", 'Unknown type "ITN". Did you mean "INT"?'],
  ["id", "Expected a type, but found the end."],
  ["tags ARRAY", 'Expected "<", but found the end.'],
  ["n DECIMAL(2, 3)", "its scale at most that"],
  ["id INT; DROP", 'Unexpected character ";"'],
  [`a ${"ARRAY<".repeat(5000)}`, "nested more than 100 levels deep"],
])("refuses the schema %#", (text, message) => expect(() => parseSchema(text)).toThrow(message));

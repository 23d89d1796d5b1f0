import { expect, it } from "vitest";
import { call, commonType, fieldOf } from "../../../src/expr/check/build.ts";
import { checkExpression } from "../../../src/expr/check/items.ts";
import type { Expr } from "../../../src/expr/expr.ts";
import { typeName } from "../../../src/types/data-type.ts";
import { displayValue } from "../../../src/types/display.ts";
import { parseType } from "../../../src/types/parse-type.ts";
import { ONE_ROW, scopeOf } from "../answer.ts";

const checked = (text: string) => checkExpression(text, scopeOf());

function outline(expr: Expr): string {
  if (expr.kind === "literal") return `${displayValue(expr.value, expr.type)}:${typeName(expr.type)}`;
  if (expr.kind === "call") return `${expr.name}(${expr.args.map(outline).join(", ")})`;
  return expr.kind === "column" ? ONE_ROW.fields[expr.id].name : expr.kind;
}

it.each([
  ["big = '5'", "=(big, 5:bigint)"],
  ["big <> 1 + 2", "!=(big, 3:bigint)"],
  ["n BETWEEN 1 AND 2", "and(>=(n, 1:int), <=(n, 2:int))"],
  ["day > '2024-01-01'", ">(day, 2024-01-01:date)"],
  ["cardinality(split(s, ','))", "size(split(s, ,:string, -1:int))"],
  ["person.age", "field(person, 1:int)"],
  ["1 / 0", "/(1.0:double, 0.0:double)"],
  ["sequence(1, 100000)", "sequence(1:int, 100000:int)"],
  ["'a' RLIKE 'a+'", "regexp_like(a:string, a+:string)"],
])("checks %s as %s", (text, expected) => expect(outline(checked(text))).toBe(expected));

it("builds what the same text would give", () => {
  expect(call("in", ["n", "1", "big"].map(checked))).toEqual(checked("n IN (1, big)"));
  expect(call("like", ["n", "'a%'"].map(checked))).toEqual(checked("n LIKE 'a%'"));
  expect(fieldOf(checked("person"), 0)).toEqual(checked("person.name"));
  expect(() => call("and", [checked("flag")])).toThrow("and takes 2 arguments, not 1.");
});

it.each([
  ["int", "bigint", "bigint"],
  ["int", "string", "bigint"],
  ["string", "date", "date"],
  ["date", "timestamp", "timestamp"],
  ["array<void>", "array<double>", "array<double>"],
  ["struct<a:int>", "struct<A:double>", "struct<a:double>"],
  ["struct<a:int>", "struct<b:int>", undefined],
  ["boolean", "int", undefined],
])("gives %s and %s the common type %s", (a, b, expected) => {
  const type = commonType(parseType(a), parseType(b));
  expect(type && typeName(type)).toBe(expected);
});

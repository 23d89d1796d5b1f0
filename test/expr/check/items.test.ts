import { describe, expect, it } from "vitest";
import { checkSelectItem, checkSortItem } from "../../../src/expr/check/items.ts";
import { answer, run, scopeOf, tableOf } from "../answer.ts";

describe("a sort item", () => {
  it.each([
    ["n", false, true],
    ["n + 1 desc", true, false],
    ["n ASC NULLS LAST", false, false],
    ["n DESC NULLS FIRST", true, true],
  ])("reads %s", (text, descending, nullsFirst) => {
    expect(checkSortItem(text, scopeOf())).toMatchObject({ descending, nullsFirst });
  });

  it("refuses a map", () => expect(() => checkSortItem("attrs", scopeOf())).toThrow("A sort cannot compare values"));
});

describe("a select item", () => {
  const table = tableOf("a INT, end INT, `b c` STRUCT<x: INT, y: INT>, __proto__ INT", [
    { a: 1, end: 2, "b c": { x: 3, y: 4 } },
  ]);

  it.each([
    ["*", ["a", "end", "b c", "__proto__"], "1, 2, {3, 4}, NULL"],
    ["* EXCEPT (A, `b c`.x, __proto__)", ["end", "b c"], "2, {4}"],
    ["`b c`.*", ["x", "y"], "3, 4"],
    ["CASE WHEN a = 1 THEN end END total", ["total"], "2"],
    ["a AS `x``y`", ["x`y"], "1"],
    ["posexplode(map('k', a)) AS (p, k, v)", ["p", "k", "v"], "0, k, 1"],
  ])("expands %s", (text, names, row) => {
    const { fields, rows } = run(text, { table });
    expect([fields.map(({ name }) => name), rows]).toEqual([names, [row]]);
  });

  it("lowers stack to inline", () => {
    const item = checkSelectItem("stack(2, 'n', n, 'id', id)", scopeOf());
    const fields = [{ name: "col0" }, { name: "col1" }];
    expect(item).toMatchObject({ kind: "generator", inline: true, outer: false, fields });
  });

  it("wants a name for each column of a generator", () => {
    expect(() => run("explode(attrs) AS k")).toThrow("This gives 2 columns. Name each, as in AS (key, value).");
  });
});

describe("a parameter", () => {
  it.each([
    [":p", 1, "int: 1"],
    [":p", 2 ** 40, "bigint: 1099511627776"],
    [":p", [1, 2.5, null], "array<double>: [1.0, 2.5, NULL]"],
    [":p", [1, "a"], 'array<variant>: [1, "a"]'],
    [":p.a", { a: [1], b: [] }, "array<int>: [1]"],
    ["s = :p", "' OR true --", "boolean: false"],
    ["n = :p", null, "boolean: NULL"],
    ["n IN (:p)", [1, 2], "boolean: true"],
    ["n NOT IN :p", [], "boolean: true"],
    ["split(s, :p)", ",", "array<string>: [a😀b, c]"],
  ])("in %s can be %j", (text, p, expected) => expect(answer(text, { params: { p } })).toBe(expected));
});

describe("a variant", () => {
  const table = tableOf("v VARIANT", [{ v: { n: 1.5, s: "x", list: [1, "two", { k: null }], day: "2024-02-29" } }]);

  it.each([
    ["v.s", 'variant: "x"'],
    ["v['list'][1]::string", "string: two"],
    ["v.list[9]", "variant: NULL"],
    ["v.s.deeper", "variant: NULL"],
    ["v.constructor IS NULL", "boolean: true"],
    ["v.n = 1", "boolean: false"],
    ["v.n > 1 AND v.s = 'x' AND v.s IN ('x', 'y')", "boolean: true"],
    ["v.s = 1", "boolean: NULL"],
    ["v.n * 2", "double: 3.0"],
    ["upper(v.s)", "string: X"],
    ["year(v.day)", "int: 2024"],
    ["size(v.list)", "int: 3"],
    ["array_contains(v.list, 'two')", "boolean: true"],
    ["map_keys(v)", "array<string>: [n, s, list, day]"],
    ["coalesce(v.missing, 0)", "variant: 0"],
    ["to_json(v.list)", 'string: [1,"two",{"k":null}]'],
    ["cast(v AS STRUCT<s: STRING, other: INT>)", "struct<s:string,other:int>: {x, NULL}"],
    ["try_cast(v.list AS ARRAY<INT>)", "array<int>: [1, NULL, NULL]"],
    ["v.s::int", "BAD_VALUE"],
    ["v.n = v.s", "BAD_TRANSFORM"],
    ["cast(named_struct('a', array(DATE '2024-01-02')) AS VARIANT)", 'variant: {"a":["2024-01-02"]}'],
  ])("%s gives %s", (text, expected) => expect(answer(text, { table })).toBe(expected));
});

import { beforeAll, describe, expect, it } from "vitest";
import { functionReference } from "../../src/expr/registry.ts";
import { displayValue } from "../../src/types/display.ts";
import { ONE_ROW, tableOf } from "../expr/answer.ts";
import { type Both, errorOf, planned, rowsOf, workspace } from "./engines.ts";

const GROUP = tableOf("name STRING, x INT", [
  { name: "a" },
  { name: "b", x: 3 },
  { name: "c", x: 1 },
  { name: "d", x: 3 },
]);
const DOCUMENTS = tableOf("v VARIANT, list ARRAY<VARIANT>", [
  { v: { a: [1, "x", null, { b: 2.5 }], n: null, s: "text" }, list: [1, null, { k: true }] },
  { v: [3, [4]], list: [] },
  { v: "7" },
  { v: 4294967296 },
  { v: [3, [4]] },
  {},
]);

const space = workspace();
let engines: Both;
beforeAll(async () => {
  engines = await space.both({ one: ONE_ROW, members: GROUP, documents: DOCUMENTS });
});

async function expectSame(table: string, items: readonly string[], params?: object) {
  const transform = { steps: [{ select: items }], params };
  const [local, spark] = await Promise.all([engines.local, engines.spark].map((on) => rowsOf(on, table, transform)));
  expect(spark).toEqual(local);
  return spark;
}

const CONSTANT = /(?:DATE |\br)?'(?:[^'\\]|\\.)*'|\b\d+(?:\.\d+)?(?:e\d+)?D?\b|\b(?:NULL|true|false)\b/g;

/** The checker computes a call of constants itself. With each constant that it allows behind a column, Spark has to. */
async function unfolded(expr: string) {
  let text = expr;
  for (const { 0: constant, index } of [...expr.matchAll(CONSTANT)].reverse()) {
    const tried = `${text.slice(0, index)}if(id = 0, ${constant}, NULL)${text.slice(index + constant.length)}`;
    text = await planned(engines.local, "one", { steps: [{ select: [tried] }] }).then(
      () => tried,
      () => text,
    );
  }
  return text;
}

describe("the examples of the function reference", () => {
  it.each(functionReference())("hold on Spark for $name", async ({ family, examples }) => {
    const table = family === "Aggregates" ? "members" : "one";
    for (const { expr, result } of examples) {
      const { columns } = await planned(engines.spark, table, { steps: [{ select: [expr] }] });
      const rows = (await expectSame(table, [await unfolded(expr)])).map((row) =>
        columns.map(({ type }, i) => displayValue(row[i], type)).join(", "),
      );
      expect(family === "Generators" ? rows.map((row) => `(${row})`).join(", ") : rows[0], expr).toBe(result);
    }
  });
});

describe("an expression gives the local engine's value", () => {
  it.each([
    ["n + 1", "n - -1", "big - n", "d * n", "n / 4", "big % 10", "7 div n", "-n", "n + 0.1 + 0.2", "n / 3.0"],
    ["n = 2", "n != 2", "n <=> NULL", "s < 'b'", "n BETWEEN 1 AND 2", "n IN (1, NULL)", "person IN (person)"],
    ["flag AND NULL", "NOT flag OR n > 1", "CASE n WHEN 1 THEN 'a' WHEN 2 THEN 'b' END", "s LIKE 'a_b!,%' ESCAPE ','"],
    ["nums[n]", "nums[big % 3]", "attrs.b", "people.name", "grid[0][0]", "arrays_zip(nums, words).words"],
    ["named_struct('a', n, 'A', s, 'a', d)", "struct()", "array()", "map()", "NULL", "array(NULL)", "X'00FF'"],
    ["cast(n AS TINYINT) * 100", "cast(nums AS ARRAY<SMALLINT>)", "cast(d AS DECIMAL(5, 2))", "cast(person AS STRING)"],
    ["day + INTERVAL 1 MONTH", "ts - INTERVAL 90 MINUTE", "sequence(ts, ts + INTERVAL 1 DAY, INTERVAL 12 HOUR)"],
    [
      "-0.0D",
      "double('NaN')",
      "1e21",
      "-2147483648",
      "-9223372036854775808L",
      "TIMESTAMP '0001-01-01 00:00:00.000001'",
    ],
    ["to_json(people)", "to_json(struct(s AS `a b`, n AS `a``b`))", "from_json(to_json(person), 'age INT, `:p1` INT')"],
    [
      "cast(struct(person.age, s) AS VARIANT)",
      "cast(array(ts) AS VARIANT)",
      "cast(day AS VARIANT)",
      "cast(grid AS ARRAY<VARIANT>)",
    ],
    ["aggregate(nums, array(1), (a, x) -> array_append(a, x))", "transform(nums, x -> repeat('a', x))"],
    [
      "to_json(array(ts), map('timeZone', 'America/St_Johns', 'timestampFormat', 'HH:mm O X ZZZZ VV'))",
      `from_json(to_json(nums), '{"type":"array","elementType":"long","containsNull":true}')`,
    ],
  ])("%s, and others of its kind", async (...items) => {
    await expectSame(
      "one",
      items.map((item, i) => `${item} AS c${i}`),
    );
  });

  it("treats any text as a value", async () => {
    const texts = ["", "'", "\\", "\\'; DROP TABLE one; --", `$\{env:HOME}`, ":p1", "`", "\0\n", "😀"];
    const params = Object.fromEntries(texts.map((text, i) => [`t${i}`, text]));
    const [row] = await expectSame(
      "one",
      texts.map((_, i) => `if(flag, :t${i}, s) AS c${i}`),
      params,
    );
    expect(row.slice(0, texts.length)).toEqual(texts);
  });

  it.each([
    ["v", "list", "v.a[3].b", "v.n IS NULL", "v[1][0]", "v.a[2] IS NULL", "size(v)"],
    ["cast(v AS STRING) AS s", "try_cast(v AS BIGINT) AS n", "try_cast(v AS STRUCT<s: STRING, n: VARIANT>)", "v = 7"],
    ["from_json(to_json(list), 'ARRAY<VARIANT>')", "to_json(v)"],
    ["posexplode_outer(v)"],
    ["count(DISTINCT v)", "collect_set(v)", "last(list, true)"],
  ])("for variants: %s, and others", async (...items) => {
    await expectSame("documents", items);
  });
});

describe("a bad value", () => {
  it.each([
    ["n / id", "Division by zero"],
    ["cast(s AS INT)", "a😀b,c"],
    ["cast(repeat(s, 100) AS INT)", "...' of the type"],
    ["cast(n * 100 AS TINYINT)", "overflow"],
    ["big * big", "overflow"],
    ["nums[n + 5]", "out of bounds"],
    ["map(s, 1, s, 2)", "Duplicate map key"],
    ["map(nothing, 1)", "null as map key"],
    ["map_from_arrays(nums, array(1))", "same length"],
    ["to_date(s, 'yyyy')", "could not be parsed"],
    ["slice(nums, id, 1)", "start"],
    ["sequence(1, n, -1)", "boundaries"],
    ["regexp_extract(s, 'a', n)", "group"],
    ["array_sort(nums, (a, b) -> a - b)", "null"],
    ["split(s, '(' || s)", "Unclosed group"],
  ])("in %s is BAD_VALUE on both engines", async (expr, cause) => {
    const transform = { steps: [{ select: [expr] }] };
    expect((await errorOf(rowsOf(engines.local, "one", transform))).code).toMatch(/^BAD_/);
    const { code, message } = await errorOf(rowsOf(engines.spark, "one", transform));
    expect({ code, message }).toEqual({ code: "BAD_VALUE", message: expect.stringContaining(cause) });
    expect(message).toMatch(/^Table "one": /);
    expect(message).not.toMatch(/SELECT|SQLSTATE|spark\.sql|\bat org\./);
  });

  it.each([
    ["repeat(s, 2000000000)", "maxValueCharacters"],
    ["rpad(s, 2000000000)", "maxValueCharacters"],
    ["sequence(1, 2000000000)", "maxValueElements"],
    ["sequence(ts, ts + INTERVAL 1 DAY, INTERVAL 1 MICROSECOND)", "maxValueElements"],
    ["array_insert(nums, 2000000000, 1)", "maxValueElements"],
    ["array_repeat(array_repeat(n, 100000), 100000)", "maxValueElements"],
  ])("%s passes %s before Spark builds it", async (expr, limit) => {
    const { code, message } = await errorOf(rowsOf(engines.spark, "one", { steps: [{ select: [expr] }] }));
    expect({ code, message }).toEqual({ code: "LIMIT_EXCEEDED", message: expect.stringContaining(limit) });
  });
});

import { expect, it } from "vitest";
import { checkExpression, checkPredicate } from "../../../src/expr/check/items.ts";
import { errorOf, run, scopeOf } from "../answer.ts";

const messageOf = (text: string) => errorOf(() => checkExpression(text, scopeOf({ least: 1 })))?.message;

it("points at the place", () => {
  expect(messageOf("size(wrods) > 1")).toBe(
    ['Unknown column "wrods". Did you mean "words"?', "At character 6:", "  size(wrods) > 1", "       ^"].join("\n"),
  );
});

it("shows only what is near the place, without control characters", () => {
  const [, position, excerpt, caret] =
    messageOf(`'${"a".repeat(99)}😀\u001b'\n|| ) ${"b".repeat(99)}`)?.split("\n") ?? [];
  expect(position).toBe("At character 108:");
  expect(excerpt).toMatch(/^ {2}\.\.\.a+😀 ' \|\| \) b+\.\.\.$/);
  expect([...excerpt][caret.length - 1]).toBe(")");
});

it.each([
  ["person.nmae", 'Unknown field "nmae". Did you mean "name"?', 8],
  ["uper(s)", 'Unknown function "uper". Did you mean "upper"?', 1],
  ["constructor(s)", 'Unknown function "constructor". Did you mean "struct"?', 1],
  ["n > :lest", 'The parameter "lest" has no value. Did you mean "least"?', 5],
  ["n +", "Expected an expression, but found the end.", 4],
  ["upper(s s)", 'Expected "," or ")", but found "s".', 9],
  ["s = 'open", "This string has no closing '.", 5],
  ["cast(n AS STRNG)", 'Unknown type "STRNG". Did you mean "STRING"?', 11],
  ["cast(nums AS INT)", "Cannot cast array<int> to int.", 1],
  ["left(s)", "left takes 2 arguments, not 1. Write left(text, length).", 1],
  ["1 + size(s)", "Argument 1 of size must be an array, not string. Use split or from_json to make one.", 5],
  ["s + s", "+ needs numbers, not string and string. Join strings with ||, or cast them.", 3],
  ["nums = 1", "= cannot mix array<int> and int. Cast one to the other's type.", 6],
  ["s.a", 'Cannot take "a" from string. Use from_json, get_json_object or split first.', 3],
  ["filter(nums, (a, b, c) -> a)", "This lambda must have 1 or 2 parameters, not 3.", 14],
  [
    "sum(n)",
    "sum is an aggregate function. Use it in the aggregates of a groupBy step, not inside another aggregate, and name it there with AS to use it later.",
    1,
  ],
  [
    "explode(nums)",
    "explode makes rows, so it cannot be part of an expression. It must be a whole item of a select step, or else use an explode step.",
    1,
  ],
  [
    "date_format(ts, 'YYYY')",
    'In the datetime pattern "YYYY", "YYYY" is not a field that Spark accepts. Write y for the year.',
    1,
  ],
])("explains %s", (text, message, position) => {
  expect(messageOf(text)?.split("\n").slice(0, 2)).toEqual([message, `At character ${position}:`]);
});

it("wants a predicate to be boolean", () => {
  expect(() => checkPredicate("n", scopeOf())).toThrow(
    "A condition must be boolean, not int. Compare it with a value.",
  );
});

it.each([
  ["nums[5]", "The index 5 is outside an array of 3. Use get(array, index) to get null instead."],
  ["element_at(nums, -4)", "The position -4 is outside an array of 3. Use try_element_at to get null instead."],
  ["cast(s AS INT)", 'Cannot cast "a😀b,c" to int. Use try_cast to get null instead.'],
  ["n / id", "Cannot divide 2.0 by zero. Use try_divide to get null instead."],
  ["n * 2147483647", "2 * 2147483647 overflows int. Cast an operand to bigint."],
  ["to_date(s, 'yyyy')", '"a😀b,c" is not a date of the form "yyyy". Use try_to_date to get null instead.'],
  ["map(s, 1, s, 2)", 'map met the key "a😀b,c" twice. A map\'s keys must differ.'],
])("names the value and the way out when %s fails", (text, message) => {
  expect(errorOf(() => run(text))).toMatchObject({ code: "BAD_VALUE", message });
});

it.each([
  ["split(s, '[')", "split(s, s || '[')"],
  ["s LIKE '\\\\a'", "s LIKE s || '\\\\a'"],
  ["date_format(ts, 'j')", "date_format(ts, s)"],
])("blames the request for %s, and the row for %s", (written, computed) => {
  expect(errorOf(() => run(written))?.code).toBe("BAD_TRANSFORM");
  expect(errorOf(() => run(computed))?.code).toBe("BAD_VALUE");
});

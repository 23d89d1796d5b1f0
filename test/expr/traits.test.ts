import { expect, it } from "vitest";
import { checkExpression } from "../../src/expr/check/items.ts";
import { canFail, usesRegex } from "../../src/expr/traits.ts";
import { scopeOf } from "./answer.ts";

const checked = (text: string) => checkExpression(text, scopeOf());

it.each([
  "n > 1 AND NOT flag OR s IS NULL",
  "n IN (1, big)",
  "n = '5'",
  "n < 1.5 AND big > d AND day < ts",
  "s LIKE 'a%' OR s ILIKE '%b'",
  "person.age = size(nums)",
  "array_contains(nums, big)",
  "attrs['k']",
  "try_cast(s AS INT)",
  "n / 2",
  "transform(split(s, ','), x -> trim(x))",
])("knows that %s cannot fail", (text) => expect(canFail(checked(text))).toBe(false));

it.each([
  "n + 1",
  "1 / n",
  "n = s",
  "n = 'five'",
  "cast(big AS INT)",
  "nums[0]",
  "s LIKE numeral",
  "regexp_extract(s, 'a')",
  "transform(words, x -> to_date(x))",
  "from_json(s, 'a INT', map('mode', 'FAILFAST'))",
])("knows that %s can fail", (text) => expect(canFail(checked(text))).toBe(true));

it.each([
  ["s RLIKE '(a+)+$'", true],
  ["'aaa' RLIKE '(a+)+$'", true],
  ["split(s, numeral)", true],
  ["filter(words, x -> regexp_count(x, '.') > 1)", true],
  ["str_to_map(s, ',', '=+')", true],
  ["split(s, ',')", false],
  ["s LIKE '%a%'", false],
])("tells whether %s runs a regular expression", (text, expected) => expect(usesRegex(checked(text))).toBe(expected));

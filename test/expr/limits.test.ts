import { describe, expect, it } from "vitest";
import { DEFAULT_LIMITS, limitExceeded } from "../../src/types/limits.ts";
import { answer, errorOf, run } from "./answer.ts";

const limitPassed = (...args: Parameters<typeof run>) =>
  /\((max\w+),/.exec(errorOf(() => run(...args))?.message ?? "")?.[1];

const nest = (times: number, wrap: (inner: string, level: number) => string, core = "n") =>
  Array.from({ length: times }).reduce<string>((inner, _, level) => wrap(inner, level), core);

describe("the size of one value", () => {
  it.each([
    "array_repeat(1, 2147483647)",
    "array_repeat(array_repeat(1, 2000), 2000)",
    "sequence(1, 9223372036854775807)",
    "sequence(-9223372036854775808, 9223372036854775807)",
    "array_insert(nums, 2147483647, 1)",
    "array_insert(nums, -2147483648, 1)",
    "transform(sequence(1, 2000), x -> sequence(1, 2000))",
    "aggregate(sequence(1, 60), array(1), (a, x) -> concat(a, a))",
    "aggregate(sequence(1, 60), array(1), (a, x) -> flatten(array(a, a)))",
    "split(repeat(',', 2000000), ',')",
    "split(repeat('a', 2000000), '')",
    "arrays_zip(sequence(1, 400000), nums, nums)",
  ])("counts the elements of %s", (text) => expect(limitPassed(text)).toBe("maxValueElements"));

  it.each([
    "repeat(s, 2147483647)",
    "lpad(s, 2147483647, 'x')",
    "rpad(s, 9000000, '😀')",
    "array_repeat(repeat('x', 1000000), 1000)",
    "aggregate(sequence(1, 60), 'x', (a, x) -> a || a)",
    "replace(repeat('a', 100000), 'a', repeat('b', 100000))",
    "regexp_replace(repeat('a', 100000), '', repeat('b', 100000))",
    "regexp_replace(repeat('a', 1000000), '.+', repeat('$0', 1000))",
    "array_join(sequence(1, 10000), repeat('x', 1000000))",
    "concat_ws(repeat('x', 1000000), sequence(1, 10000))",
    `to_json(array_repeat(named_struct('${"k".repeat(5000)}', 1), 100000))`,
    `cast(array_repeat(named_struct('${"k".repeat(5000)}', 1), 10000) AS VARIANT)`,
  ])("counts the characters of %#", (text) => expect(limitPassed(text)).toBe("maxValueCharacters"));

  it.each([
    "sequence(1, 11)",
    "sequence(day, day + 10)",
    "regexp_extract_all(repeat('a', 11), '.', 0)",
    "from_json('[{}, {}, {}, {}]', 'ARRAY<STRUCT<a: INT, b: INT>>')",
    "cast(from_json(repeat(' ', n) || '[{}, {}, {}, {}]', 'VARIANT') AS ARRAY<STRUCT<a: INT, b: INT, c: INT>>)",
    "collect_list(sequence(1, 10))",
  ])("obeys a lower limit in %s", (text) => {
    expect(limitPassed(text, { limits: { maxValueElements: 10 } })).toBe("maxValueElements");
  });

  it("allows a value of exactly the limit", () => {
    expect(answer("size(sequence(1, 10))", { limits: { maxValueElements: 10 } })).toBe("int: 10");
    expect(answer("length(repeat('ab', 5))", { limits: { maxValueCharacters: 10 } })).toBe("int: 10");
  });

  it("bounds the depth of a variant", () => {
    const text = "aggregate(sequence(1, 100000), cast(1 AS VARIANT), (a, x) -> cast(array(a) AS VARIANT))";
    expect(limitPassed(text)).toBe("maxExpressionDepth");
  });
});

describe("the size of an expression", () => {
  it.each([
    nest(4000, (x) => `(${x})`),
    nest(2000, (x) => `NOT ${x}`),
    nest(4000, (x) => `- ${x}`),
    nest(4000, (x) => `${x}+1`),
    nest(4000, (x) => `${x}.a`),
    nest(1000, (x) => `abs(${x})`),
    nest(1000, (x) => `${x}::int`),
  ])("bounds the depth of %#", (text) => expect(limitPassed(text)).toBe("maxExpressionDepth"));

  it.each([
    "1".padEnd(10_001),
    `struct(${"*,".repeat(4000)}*)`,
    nest(45, (x) => `nullif(${x}, 1)`),
    nest(45, (x) => `(${x}) BETWEEN false AND true`, "flag"),
    nest(45, (x) => `CASE ${x} WHEN 1 THEN 1 WHEN 2 THEN 2 END`),
    nest(45, (x) => `CASE ${x} WHEN 1 THEN 1 WHEN 2 THEN 2 END`, "1"),
    nest(40, (x) => `transform(${x}, x -> struct(x AS a, x AS b))`, "nums"),
  ])("bounds the length of %#", (text) => expect(limitPassed(text)).toBe("maxExpressionLength"));

  it("allows deep nesting up to the limit, and long chains of OR", () => {
    expect(answer(nest(100, (x) => `abs(${x})`))).toBe("int: 2");
    expect(answer(Array.from({ length: 800 }, (_, i) => `n = ${i}`).join(" OR "))).toBe("boolean: true");
  });
});

describe("work", () => {
  function spendingAtMost(budget: number) {
    let spent = 0;
    return (units: number) => {
      spent += units;
      if (spent > budget) throw limitExceeded(DEFAULT_LIMITS, "maxRowMs");
    };
  }

  it.each([
    "exists(sequence(1, 100000), x -> exists(sequence(1, 100000), y -> x < 0))",
    "contains(repeat('a', 2000000), repeat('a', 500000) || 'b' || repeat('a', 500000))",
    "substring_index(repeat('a', 2000000), repeat('a', 500000) || 'b', -1)",
    "repeat('a', 2000000) LIKE '%' || repeat('a_', 20000) || 'b%'",
  ])("can be stopped in %s", (text) => expect(limitPassed(text, { spend: spendingAtMost(2e6) })).toBe("maxRowMs"));

  it("is linear in a LIKE with many wildcards", () => {
    const text = "repeat('a', 100000) LIKE repeat('%a', 1000) || '%b'";
    expect(answer(text, { spend: spendingAtMost(50_000) })).toBe("boolean: false");
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { compileJavaPattern, quotePattern } from "../../../src/expr/regex/java-pattern.ts";

describe("literal", () => {
  it.each([
    ["\\|", "|"],
    [", ", ", "],
    ["[|]", "|"],
    ["\\Q.\\E", "."],
    ["(?i)(?:--)", "--"],
    ["😀", "😀"],
  ])("%j stands for %j", (source, text) => expect(compileJavaPattern(source).literal).toBe(text));

  it.each(["", "|", ".", "(,)", "(?i)a", ",+", "^a", "\\uD83D"])("%j is more than plain text", (source) =>
    expect(compileJavaPattern(source).literal).toBeUndefined(),
  );

  it("is the text that was quoted", () => {
    const text = fc.string({ unit: fc.constantFrom(..."\\EQ1.[ #\n😀"), minLength: 1 });
    fc.assert(
      fc.property(text, (plain) => compileJavaPattern(quotePattern(plain)).literal === plain),
      { seed: 1 },
    );
  });
});

it.each(["\\d", "(\\d)\\1?"])("lets one search for %j run inside another", (source) => {
  const pattern = compileJavaPattern(source);
  const pairs = [];
  for (const outer of pattern.matches("1 2")) {
    for (const inner of pattern.matches("  34")) pairs.push([outer.start, inner.end]);
  }
  expect(pairs.join(" ")).toBe("0,3 0,4 2,3 2,4");
});

it("keeps a compiled pattern until others crowd it out", () => {
  compileJavaPattern("x".repeat(10_000));
  const pattern = compileJavaPattern("kept");
  expect(compileJavaPattern("kept")).toBe(pattern);
  compileJavaPattern("y".repeat(10_000));
  expect(compileJavaPattern("kept")).not.toBe(pattern);
});

describe("size", () => {
  it.each([
    ["a", false],
    ["b?", true],
    ["(b|)", true],
    ["b|", true],
    ["\\b", true],
    ["(?=a)", true],
    ["\\pL", false],
  ])("runs %j repeated to 10,000 characters", (unit, found) => {
    expect(compileJavaPattern(unit.repeat(10_000 / unit.length)).test("aaa")).toBe(found);
  });

  it.each([
    ["(", ")"],
    ["(?:", ")+"],
    ["(?>", ")++"],
    ["(?<=", ")"],
    ["[", "]"],
  ])("nests %s%s 200 deep and no deeper", (open, close) => {
    const nested = (depth: number) => compileJavaPattern(`${open.repeat(depth)}a${close.repeat(depth)}`);
    expect(nested(200).test("a")).toBe(true);
    expect(() => nested(201)).toThrow("nesting deeper than 200 levels is not supported");
  });

  it("repeats a class over a text of any length", () => {
    expect(compileJavaPattern("^(a).*\\1$").test(`a${"b".repeat(5_000_000)}a`)).toBe(true);
  });

  it("gives a coded error when backtracking outgrows its memory", () => {
    expect(() => compileJavaPattern("^(?:a|b)*$").split("ab".repeat(8_000_000), -1)).toThrow(
      expect.objectContaining({ code: "LIMIT_EXCEEDED" }),
    );
  });
});

import { expect, it } from "vitest";
import { compileJavaPattern } from "../../../src/expr/regex/java-pattern.ts";

it("names the pattern, the position, the cause and the fix", () => {
  expect(() => compileJavaPattern("😀\\Q(\\E(a")).toThrow(
    expect.objectContaining({
      code: "BAD_TRANSFORM",
      message: String.raw`Invalid regular expression "😀\\Q(\\E(a" at position 7: this ( is never closed; write \( to match a parenthesis.`,
    }),
  );
});

it.each([
  ["*", "1: * has nothing to repeat"],
  ["a**", "3: * has nothing to repeat"],
  ["a)", "2: this ) closes nothing"],
  ["a[]", "2: this [ is never closed"],
  ["[b-a]", "2: a range must run"],
  ["[a-\\d]", "2: a range must run"],
  ["a{,2}", "2: { must start a count"],
  ["a{2", "2: this count has no closing }"],
  ["a{2,1}", "2: the smaller count must come first"],
  ["a{2147483648}", "2: a count can be at most"],
  ["a\\", "2: a backslash ends the pattern"],
  ["\\y", "1: \\y is not an escape"],
  ["[\\b]", "2: \\b is not an escape"],
  ["\\08", "1: \\0 needs octal digits"],
  ["\\u12", "4: this escape needs 4 hexadecimal digits"],
  ["\\x{110000}", "10: the largest code point"],
  ["\\p{Letter}", '1: unknown property "Letter"'],
  ["\\p{constructor}", '1: unknown property "constructor"'],
  ["\\p{IsKlingon}", '1: unknown property "IsKlingon"'],
  ["(?P<a>b)", "3: after (? comes"],
  ["(?<a_b>c)", "5: a group's name is"],
  ["(?<a>b)(?<a>c)", "8: an earlier group has the same name"],
  ["\\k<a>(?<a>b)", "5: no group of this name"],
  ["(?<=(a|b)+)", "1: a lookbehind needs an obvious greatest length"],
  ["(?<!(?>c|ab)b+?)", "1: a lookbehind needs an obvious greatest length"],
])("rejects %j, as Java does", (source, message) => {
  expect(() => compileJavaPattern(source)).toThrow(`at position ${message}`);
});

it.each([
  ["\\X", "a grapheme cluster (\\X)"],
  ["\\b{g}", "a grapheme boundary (\\b{g})"],
  ["\\N{COMMA}", "a character by name (\\N{...})"],
  ["(?c)a", "canonical equivalence (the flag c)"],
  ["[a&&]", "&& with no class after it"],
  ["[a&&[b]&c]", "a bare & after &&[...]"],
  ["(?x)[a& b]", "a bare & before a space in a class under (?x)"],
])("refuses %j by name", (source, feature) => {
  expect(() => compileJavaPattern(source)).toThrow(`: ${feature} is not supported.`);
});

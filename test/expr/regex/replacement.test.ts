// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is Java's syntax for a named group
import { expect, it } from "vitest";
import { compileJavaPattern } from "../../../src/expr/regex/java-pattern.ts";

const pattern = compileJavaPattern("(?<first>a)(x)?(b)");

it.each([
  ["", ""],
  ["$3$1", "ba"],
  ["<$0>", "<ab>"],
  ["[$2]", "[]"],
  ["$10", "a0"],
  ["$01", "a"],
  ["${first}!", "a!"],
  ["\\$1\\\\\\n", "$1\\n"],
])("fills in %j", (replacement, result) => {
  expect(Array.from(pattern.matches("ab"), pattern.replacer(replacement))).toEqual([result]);
});

it("reads two digits when there are that many groups", () => {
  const many = compileJavaPattern("(.)".repeat(10));
  expect(Array.from(many.matches("abcdefghij"), many.replacer("$10$11"))).toEqual(["ja1"]);
});

it.each([
  ["a$", "2: $ needs a group's number"],
  ["$&", "1: $ needs a group's number"],
  ["${1}", "1: $ needs a group's number"],
  ["$4", "1: the pattern has no group 4"],
  ["${last}", '1: the pattern has no group named "last"'],
  ["a\\", "2: a backslash ends it"],
])("rejects %j", (replacement, message) => {
  expect(() => pattern.replacer(replacement)).toThrow(
    expect.objectContaining({ code: "BAD_TRANSFORM", message: expect.stringContaining(`at position ${message}`) }),
  );
});

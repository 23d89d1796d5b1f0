import fc from "fast-check";
import { expect, it } from "vitest";
import { compileJavaPattern } from "../../../src/expr/regex/java-pattern.ts";
import { interpret } from "../../../src/expr/regex/matching/interpret.ts";
import type { JavaMatch } from "../../../src/expr/regex/matching/searcher.ts";
import { parsePattern } from "../../../src/expr/regex/syntax/parser.ts";
import { hasCode } from "../../../src/types/errors.ts";
import { patterns, replacements, texts } from "./arbitraries.ts";

const numRuns = Number(process.env.FUZZ_RUNS ?? 2000);
const sources = fc.oneof({ weight: 9, arbitrary: patterns }, { weight: 1, arbitrary: fc.string({ unit: "binary" }) });

function check(source: string, text: string, replacement: string) {
  const pattern = compileJavaPattern(source);
  const groupsOf = (match?: JavaMatch) =>
    match && [match.start, ...Array.from({ length: pattern.groupCount + 1 }, (_, index) => match.group(index))];
  const matches = [...pattern.matches(text)];
  expect(groupsOf(matches[0])).toEqual(groupsOf(interpret(parsePattern(source))(text, 0, 0)));
  expect(pattern.test(text)).toBe(matches.length > 0);
  expect(pattern.split(text, -1)).toHaveLength(matches.filter((match) => match.end > 0).length + 1);
  matches.forEach(pattern.replacer(replacement));
}

it("gives a coded error, or the same answer by RegExp and by interpreter", { timeout: 60_000 + 5 * numRuns }, () => {
  const property = fc.property(sources, texts, replacements, (source, text, replacement) => {
    try {
      check(source, text, replacement);
    } catch (error) {
      if (!hasCode(error, "BAD_TRANSFORM")) throw error;
    }
  });
  fc.assert(property, { numRuns, seed: 17 });
});

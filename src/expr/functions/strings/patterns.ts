import { arrayOf, BOOLEAN, type DataType, INT, STRING } from "../../../types/data-type.ts";
import { badTransform, badValue, quoted } from "../../../types/errors.ts";
import { limitExceeded } from "../../../types/limits.ts";
import type { Value } from "../../../types/value.ts";
import type { Operator, ScalarFunction, Site } from "../../definition.ts";
import { Meter, reserveElements } from "../../evaluate/size.ts";
import { type Operation, prepared, strict } from "../../evaluate/strict.ts";
import { advance, countCodePoints, hasSurrogates, TextBuilder, wellFormed } from "../../evaluate/text.ts";
import type { Call } from "../../expr.ts";
import { compileJavaPattern, type JavaPattern } from "../../regex/java-pattern.ts";
import type { Runtime } from "../../runtime.ts";
import { literalText, takes } from "../../typing/arguments.ts";

/** Refuses a faulty literal pattern before any row is read. */
export function checkPatterns(call: Call, indexes: readonly number[]): Call {
  for (const index of indexes) {
    const source = literalText(call.args[index]);
    if (source !== undefined) compileJavaPattern(source);
  }
  return call;
}

const hasLiteralPattern = ({ args: [, pattern] }: Call): boolean => pattern.kind === "literal";

/** A function of a text, a pattern and perhaps more. */
function matching(
  rest: readonly DataType[],
  result: DataType,
  defaults: readonly Value[] = [],
): Omit<Operator, "name"> {
  const { arity, check } = takes([STRING, STRING, ...rest], result, defaults);
  return { arity, patterns: [1], safe: hasLiteralPattern, check: (args) => checkPatterns(check(args), [1]) };
}

function splitCharacters(runtime: Runtime, text: string, limit: number): string[] {
  const count = Math.min(countCodePoints(text), limit > 0 ? limit : text.length);
  reserveElements(runtime, count);
  const last = advance(text, 0, count - 1);
  return [...text.slice(0, last), text.slice(last)];
}

/** Spark's `split`, which keeps empty parts at the end, and reads the empty pattern as "between characters". */
export function splitter(runtime: Runtime): (text: string, source: string, limit: number) => string[] {
  const patternOf = prepared(compileJavaPattern);
  const most = runtime.limits.maxValueElements;
  return (text, source, limit) => {
    if (source === "") return splitCharacters(runtime, text, limit);
    const wanted = limit > 0 ? limit : -1;
    const couldPassLimit = text.length >= most && (wanted < 0 || wanted > most);
    const parts = patternOf(source).split(text, couldPassLimit ? most + 1 : wanted);
    reserveElements(runtime, parts.length);
    return hasSurrogates(text) ? parts.map(wellFormed) : parts;
  };
}

function groupFault({ groupCount }: JavaPattern, source: string, group: number): string | undefined {
  if (group >= 0 && group <= groupCount) return undefined;
  return `The pattern ${quoted(source)} has no group ${group}. Use a group from 0, the whole match, to ${groupCount}.`;
}

/** The text of one group in each match. As in Spark, a group that the pattern lacks is a fault only once it matches. */
function* groupsIn(pattern: JavaPattern, text: string, source: string, group: number): Generator<string> {
  for (const match of pattern.matches(text)) {
    const fault = groupFault(pattern, source, group);
    if (fault) throw badValue(fault);
    yield wellFormed(match.group(group) ?? "");
  }
}

function hasItsGroup({ args: [, pattern, group] }: Call): boolean {
  const source = literalText(pattern);
  if (source === undefined || group.kind !== "literal") return false;
  return groupFault(compileJavaPattern(source), source, group.value as number) === undefined;
}

const withPattern = (
  prepare: (patternOf: (source: string) => JavaPattern, site: Site) => Operation,
): Operator["compile"] => strict((site) => prepare(prepared(compileJavaPattern), site));

/** Many `$0` can make one replacement longer than any string can be. */
function filledIn<Match>(runtime: Runtime, fill: (match: Match) => string, match: Match): string {
  try {
    return fill(match);
  } catch (error) {
    throw error instanceof RangeError ? limitExceeded(runtime.limits, "maxValueCharacters") : error;
  }
}

function replacing(patternOf: (source: string) => JavaPattern, { runtime }: Site): Operation {
  const replacerOf = prepared((source) => prepared((replacement) => patternOf(source).replacer(replacement)));
  return (text: string, source: string, replacement: string, position: number) => {
    const start = advance(text, 0, position - 1);
    if (position > 1 && start === text.length) return text;
    const rest = text.slice(start);
    const result = new TextBuilder(runtime);
    result.add(text.slice(0, start));
    let from = 0;
    for (const match of patternOf(source).matches(rest)) {
      result.add(rest.slice(from, match.start));
      result.add(filledIn(runtime, replacerOf(source)(replacement), match));
      from = match.end;
    }
    result.add(rest.slice(from));
    return wellFormed(result.finish());
  };
}

const REPLACE = matching([STRING, INT], STRING, [1]);

export const STRING_PATTERNS: readonly ScalarFunction[] = [
  {
    name: "split",
    signatures: ["split(text, pattern[, limit])"],
    description:
      "The parts between matches of a Java regular expression. With a positive `limit` there are at most that " +
      "many, and the last holds the rest.",
    examples: { "split('a1b22c', '[0-9]+')": "[a, b, c]", "split('a,b,c', ',', 2)": "[a, b,c]" },
    ...matching([INT], arrayOf(STRING), [-1]),
    compile: strict(({ runtime }) => splitter(runtime)),
  },
  {
    name: "regexp_like",
    aliases: ["regexp", "rlike"],
    signatures: ["regexp_like(text, pattern)", "text RLIKE pattern"],
    description: "Whether the pattern matches anywhere in the text.",
    examples: { "regexp_like('route 66', '[0-9]+$')": "true" },
    ...matching([], BOOLEAN),
    title: ([text, pattern], name) => `${name.toUpperCase()}(${text}, ${pattern})`,
    compile: withPattern((patternOf) => (text: string, source: string) => patternOf(source).test(text)),
  },
  {
    name: "regexp_count",
    signatures: ["regexp_count(text, pattern)"],
    description: "The number of matches.",
    examples: { "regexp_count('banana', 'an')": "2" },
    ...matching([], INT),
    compile: withPattern((patternOf) => (text: string, source: string) => {
      let count = 0;
      for (const _ of patternOf(source).matches(text)) count++;
      return count;
    }),
  },
  {
    name: "regexp_extract",
    signatures: ["regexp_extract(text, pattern[, group])"],
    description:
      "A group of the first match: group 1 unless told, and 0 for the whole match. With no match it is empty.",
    examples: { "regexp_extract('10-20', r'(\\d+)-(\\d+)', 2)": "20" },
    ...matching([INT], STRING, [1]),
    safe: hasItsGroup,
    compile: withPattern((patternOf) => (text: string, source: string, group: number) => {
      const [first = ""] = groupsIn(patternOf(source), text, source, group);
      return first;
    }),
  },
  {
    name: "regexp_extract_all",
    signatures: ["regexp_extract_all(text, pattern[, group])"],
    description: "A group of each match: group 1 unless told, and 0 for the whole match.",
    examples: { "regexp_extract_all('#a and #b', r'#(\\w+)')": "[a, b]" },
    ...matching([INT], arrayOf(STRING), [1]),
    safe: hasItsGroup,
    compile: withPattern((patternOf, { runtime }) => (text: string, source: string, group: number) => {
      const meter = new Meter(runtime);
      return Array.from(groupsIn(patternOf(source), text, source, group), (found) => meter.counted(found));
    }),
  },
  {
    name: "regexp_replace",
    signatures: ["regexp_replace(text, pattern, replacement[, start])"],
    description:
      "Replaces each match at or after `start`, counted from 1. In the replacement, `$1` is the first group.",
    examples: { "regexp_replace('Lovelace, Ada', r'(\\w+), (\\w+)', '$2 $1')": "Ada Lovelace" },
    ...REPLACE,
    safe: (call) => hasLiteralPattern(call) && !/[$\\]/.test(literalText(call.args[2]) ?? "$"),
    check(args) {
      const start = args.constant(3, INT, 1) as number | null;
      if (start !== null && start < 1)
        throw badTransform(`regexp_replace cannot start at ${start}. The first position is 1.`);
      return REPLACE.check(args);
    },
    compile: withPattern(replacing),
  },
];

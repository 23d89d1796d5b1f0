import { BOOLEAN, INT, STRING } from "../../../types/data-type.ts";
import { badTransform, badValue } from "../../../types/errors.ts";
import type { Operator, ScalarFunction } from "../../definition.ts";
import { matchesLike, parseLike } from "../../evaluate/like.ts";
import { metered, prepared, strict } from "../../evaluate/strict.ts";
import { advance, countCodePoints, find, findLast } from "../../evaluate/text.ts";
import type { Expr } from "../../expr.ts";
import type { Runtime } from "../../runtime.ts";
import { type Arguments, literalText, takes } from "../../typing/arguments.ts";
import { textOrBytes, textType } from "./bytes.ts";

type Behaviour = Omit<Operator, "name">;

const testing = (test: (runtime: Runtime, text: string, part: string) => boolean): Behaviour => ({
  arity: [2, 2],
  safe: true,
  check: (args) => args.call(BOOLEAN, [args.as(0, textType(args, 0, 1)), args.as(1, textType(args, 0, 1))]),
  compile: textOrBytes(({ runtime }) => test.bind(null, runtime)),
});

/** The position of the `occurrence`th match from `start`, going backward if that is negative. */
function position(runtime: Runtime, text: string, part: string, start = 1, occurrence = 1): number {
  if (occurrence < 1) throw badValue(`instr cannot find occurrence ${occurrence}. The first is 1.`);
  if (part === "") return 1;
  if (start === 0) return 0;
  const skipped = start > 0 ? start - 1 : countCodePoints(text) + start;
  if (skipped < 0) return 0;
  let at = advance(text, 0, skipped) - Math.sign(start);
  for (let left = occurrence; left > 0; left--) {
    at = start > 0 ? find(runtime, text, part, at + 1) : findLast(runtime, text, part, at - 1);
    if (at < 0) return 0;
  }
  return countCodePoints(text.slice(0, at)) + 1;
}

function checkLike(args: Arguments, fold: (text: string) => string): Expr {
  const escaper = args.constant(2, STRING, "\\") as string | null;
  if (escaper?.length !== 1) throw badTransform("The escape of a LIKE pattern must be one character.");
  const operands = [args.as(0, STRING), args.as(1, STRING)];
  const pattern = literalText(operands[1]);
  if (pattern !== undefined) parseLike(fold(pattern), escaper);
  return args.call(BOOLEAN, escaper === "\\" ? operands : [...operands, args.as(2, STRING)]);
}

const like = (fold: (text: string) => string): Behaviour => ({
  arity: [2, 3],
  safe: ({ args: [, pattern] }) => pattern.kind === "literal",
  check: (args) => checkLike(args, fold),
  compile: strict(({ call, runtime }) => {
    const segmentsOf = prepared((pattern) => parseLike(fold(pattern), literalText(call.args[2]) ?? "\\"));
    return (text: string, pattern: string) => matchesLike(runtime, fold(text), segmentsOf(pattern));
  }),
});

export const STRING_SEARCHING: readonly ScalarFunction[] = [
  {
    name: "contains",
    signatures: ["contains(text, part)"],
    description: "Whether the text holds the part.",
    examples: { "contains('reshape', 'hap')": "true" },
    ...testing((runtime, text, part) => find(runtime, text, part) >= 0),
  },
  {
    name: "startswith",
    signatures: ["startswith(text, part)"],
    description: "Whether the text starts with the part.",
    examples: { "startswith('reshape', 'Re')": "false" },
    ...testing((_, text, part) => text.startsWith(part)),
  },
  {
    name: "endswith",
    signatures: ["endswith(text, part)"],
    description: "Whether the text ends with the part.",
    examples: { "endswith('reshape', 'ape')": "true" },
    ...testing((_, text, part) => text.endsWith(part)),
  },
  {
    name: "instr",
    signatures: ["instr(text, part[, start[, occurrence]])"],
    description:
      "The position of the part, counted from 1, or 0 if it is not there. A negative `start` counts from the " +
      "end and searches backward.",
    examples: { "instr('banana', 'an')": "2", "instr('banana', 'a', -1, 2)": "4" },
    arity: [2, 4],
    safe: ({ args }) => args.length === 2,
    check: (args) => takes(args.count === 2 ? [STRING, STRING] : [STRING, STRING, INT, INT], INT, [1]).check(args),
    compile: strict(({ runtime }) => position.bind(null, runtime)),
  },
  {
    name: "locate",
    aliases: ["position"],
    signatures: ["locate(part, text[, start])", "position(part IN text)"],
    description: "The first position of the part at or after `start`, counted from 1, or 0 if it is not there.",
    examples: { "locate('an', 'banana', 3)": "4" },
    ...takes([STRING, STRING, INT], INT, [1]),
    safe: true,
    compile(site) {
      const [part, text, from] = metered(site);
      return (row) => {
        const start = from(row) as number | null;
        if (start === null) return 0;
        const needle = part(row) as string | null;
        const subject = needle === null ? null : (text(row) as string | null);
        if (needle === null || subject === null) return null;
        return start < 1 ? 0 : position(site.runtime, subject, needle, start);
      };
    },
  },
  {
    name: "length",
    aliases: ["char_length", "character_length", "len"],
    signatures: ["length(text)"],
    description: "The number of code points in a string, or of bytes in a binary value.",
    examples: { "length('a😀')": "2" },
    arity: [1, 1],
    safe: true,
    check: (args) => args.call(INT, [args.as(0, textType(args, 0))]),
    compile: textOrBytes(() => countCodePoints),
  },
  {
    name: "like",
    signatures: ["text LIKE pattern [ESCAPE character]", "like(text, pattern)"],
    description:
      "Whether all of the text matches. `%` is any run of characters, `_` is any one, and a backslash escapes them.",
    examples: { "'reshape' LIKE 're%p_'": "true" },
    ...like((text) => text),
    title: ([text, pattern, escaper = "\\"]) =>
      `${text} LIKE ${pattern}${escaper === "\\" ? "" : ` ESCAPE '${escaper}'`}`,
  },
  {
    name: "ilike",
    signatures: ["text ILIKE pattern [ESCAPE character]", "ilike(text, pattern)"],
    description: "As `like`, without regard to case.",
    examples: { "'Reshape' ILIKE 'rE%'": "true" },
    ...like((text) => text.toLowerCase()),
    title: ([text, pattern]) => `ilike(${text}, ${pattern})`,
  },
];

import { INT, STRING } from "../../../types/data-type.ts";
import { badValue } from "../../../types/errors.ts";
import type { Operator, ScalarFunction } from "../../definition.ts";
import { metered, strict, unlessNull } from "../../evaluate/strict.ts";
import { find, findLast, substring, widthAt } from "../../evaluate/text.ts";
import type { Runtime } from "../../runtime.ts";
import { takes } from "../../typing/arguments.ts";
import { callOf } from "../../typing/coerce.ts";
import { likeFirst } from "../arrays/elements.ts";
import { textOrBytes, textType } from "./bytes.ts";

const TO_THE_END = 2147483647;

type Side = "BOTH" | "LEADING" | "TRAILING";

function trimSpaces(text: string, side: Side): string {
  let [start, end] = [0, text.length];
  if (side !== "TRAILING") while (start < end && text.charCodeAt(start) === 32) start++;
  if (side !== "LEADING") while (end > start && text.charCodeAt(end - 1) === 32) end--;
  return text.slice(start, end);
}

function trimCharacters(text: string, side: Side, characters: string): string {
  const unwanted = new Set(characters);
  let [start, end] = [0, text.length];
  const takeFirst = (): boolean => unwanted.has(text.slice(start, start + widthAt(text, start)));
  const takeLast = (): boolean => unwanted.has(text.slice(end - widthAt(text, end - 2), end));
  if (side !== "TRAILING") while (start < end && takeFirst()) start += widthAt(text, start);
  if (side !== "LEADING") while (end > start && takeLast()) end -= widthAt(text, end - 2);
  return text.slice(start, end);
}

const trimming = (side: Side): Omit<Operator, "name"> => ({
  arity: [1, 2],
  title: ([a, b], name) => (b === undefined ? `${name}(${a})` : `TRIM(${side} ${a} FROM ${b})`),
  safe: true,
  check: (args) =>
    args.call(
      STRING,
      args.all.map((_, i) => args.as(i, STRING)),
    ),
  // The text is written last, but evaluated first.
  compile: (site) =>
    unlessNull(metered(site).reverse(), (text: string, characters?: string) =>
      characters === undefined ? trimSpaces(text, side) : trimCharacters(text, side, characters),
    ),
});

function substringIndex(runtime: Runtime, text: string, separator: string, count: number): string {
  if (separator === "" || count === 0) return "";
  let at = count > 0 ? -1 : text.length;
  for (let left = Math.abs(count); left > 0; left--) {
    at = count > 0 ? find(runtime, text, separator, at + 1) : findLast(runtime, text, separator, at - 1);
    if (at < 0) return text;
  }
  return count > 0 ? text.slice(0, at) : text.slice(at + separator.length);
}

/** Where each part starts and ends, without making the parts. */
function eachPart(
  runtime: Runtime,
  text: string,
  separator: string,
  visit: (from: number, to: number) => boolean,
): void {
  for (let from = 0; from >= 0; ) {
    const at = separator === "" ? -1 : find(runtime, text, separator, from);
    from = visit(from, at < 0 ? text.length : at) && at >= 0 ? at + separator.length : -1;
  }
}

function splitPart(runtime: Runtime, text: string, separator: string, position: number): string {
  if (position === 0) throw badValue("split_part has no part 0. The first is 1, and the last is -1.");
  let left = position;
  if (position < 0) {
    left++;
    eachPart(runtime, text, separator, () => ++left < TO_THE_END);
  }
  let part = "";
  eachPart(runtime, text, separator, (from, to) => {
    if (--left === 0) part = text.slice(from, to);
    return left > 0;
  });
  return part;
}

export const STRING_CUTTING: readonly ScalarFunction[] = [
  {
    name: "substring",
    aliases: ["substr"],
    signatures: ["substring(text, start[, length])", "substring(text FROM start [FOR length])"],
    description: "Up to `length` characters from `start`, counted from 1, or from the end if negative.",
    examples: { "substring('reshape', 3, 5)": "shape", "substring('reshape', -3)": "ape" },
    arity: [2, 3],
    safe: true,
    check: (args) => likeFirst(args, [args.as(0, textType(args, 0)), args.as(1, INT), args.as(2, INT, TO_THE_END)]),
    compile: textOrBytes(() => substring),
  },
  {
    name: "left",
    signatures: ["left(text, length)"],
    description: "The first `length` characters.",
    examples: { "left('reshape', 2)": "re" },
    arity: [2, 2],
    safe: true,
    check: (args) => likeFirst(args, [args.as(0, textType(args, 0)), args.as(1, INT)]),
    compile: textOrBytes(() => (text: string, length: number) => substring(text, 1, length)),
  },
  {
    name: "right",
    signatures: ["right(text, length)"],
    description: "The last `length` characters.",
    examples: { "right('reshape', 3)": "ape" },
    ...takes([STRING, INT], STRING),
    safe: true,
    compile: strict(() => (text: string, length: number) => (length > 0 ? substring(text, -length, length) : "")),
  },
  {
    name: "substring_index",
    signatures: ["substring_index(text, separator, count)"],
    description:
      "The text before the `count`th separator. If `count` is negative, the text after it, counting from the end.",
    examples: { "substring_index('a.b.c', '.', 2)": "a.b", "substring_index('a.b.c', '.', -1)": "c" },
    ...takes([STRING, STRING, INT], STRING),
    safe: true,
    compile: strict(({ runtime }) => substringIndex.bind(null, runtime)),
  },
  {
    name: "split_part",
    signatures: ["split_part(text, separator, position)"],
    description:
      "One part of the text, counted from 1, or from the end if negative. The separator is plain text. " +
      "A part that is not there is empty.",
    examples: { "split_part('a.b.c', '.', 2)": "b", "split_part('a.b.c', '.', -1)": "c" },
    ...takes([STRING, STRING, INT], STRING),
    safe: ({ args: [, , position] }) => position.kind === "literal" && position.value !== 0,
    compile: strict(({ runtime }) => splitPart.bind(null, runtime)),
  },
  {
    name: "trim",
    signatures: ["trim(text)", "trim([BOTH | LEADING | TRAILING] [characters] FROM text)"],
    description: "Removes spaces, or any of the characters, from the ends. Tabs and line breaks are not spaces.",
    examples: { "trim('  a b ')": "a b", "trim(LEADING '0' FROM '0070')": "70" },
    ...trimming("BOTH"),
  },
  {
    name: "ltrim",
    signatures: ["ltrim([characters, ]text)"],
    description: "Removes spaces, or any of the characters, from the start.",
    examples: { "ltrim('  a')": "a" },
    ...trimming("LEADING"),
  },
  {
    name: "rtrim",
    signatures: ["rtrim([characters, ]text)"],
    description: "Removes spaces, or any of the characters, from the end.",
    examples: { "rtrim('a  ')": "a" },
    ...trimming("TRAILING"),
  },
  {
    name: "btrim",
    signatures: ["btrim(text[, characters])"],
    description: "Removes spaces, or any of the characters, from both ends.",
    examples: { "btrim('[a]', '[]')": "a" },
    arity: [1, 2],
    check: (args) => callOf("trim", STRING, args.all.map((_, i) => args.as(i, STRING)).reverse()),
  },
];

import { arrayOf, INT, STRING } from "../../../types/data-type.ts";
import type { Value } from "../../../types/value.ts";
import { MANY, type Operator, type ScalarFunction } from "../../definition.ts";
import { reserveCharacters, reserveElements, sizedText } from "../../evaluate/size.ts";
import { prepared, strict } from "../../evaluate/strict.ts";
import { countCodePoints, find, joinTexts, substring, TextBuilder } from "../../evaluate/text.ts";
import type { Runtime } from "../../runtime.ts";
import { takes } from "../../typing/arguments.ts";
import { likeFirst } from "../arrays/elements.ts";
import { textOrBytes, textType } from "./bytes.ts";

type Behaviour = Omit<Operator, "name">;

/** The letters whose title case is not their upper case with all but the first letter lowered. */
const TITLE_CASES = new Map(Object.entries({ ǆ: "ǅ", ǉ: "ǈ", ǌ: "ǋ", ǳ: "ǲ", ŉ: "ʼN" }));

function titleCase(letter: string): string {
  // A Greek letter keeps its iota below it, where the upper case writes it out.
  const [base, ...marks] = letter.normalize("NFD");
  if (marks.includes("\u0345")) return (base.toUpperCase() + marks.join("")).normalize();
  const [first, ...rest] = letter.toUpperCase();
  // Georgian has capitals, but words do not start with them.
  return (
    TITLE_CASES.get(letter.toLowerCase()) ??
    (/\p{Script=Georgian}/u.test(letter) ? letter : first + rest.join("").toLowerCase())
  );
}

function capitalised(word: string): string {
  const [first] = word;
  return (
    (first < "\x80" ? first.toUpperCase() : titleCase(first)) + word.toLowerCase().slice(first.toLowerCase().length)
  );
}

const recasing = (change: (text: string) => string): Behaviour => ({
  ...takes([STRING], STRING),
  safe: true,
  compile: strict(
    ({ runtime }) =>
      (text: string) =>
        sizedText(runtime, change(text)),
  ),
});

const padding = (join: (text: string, pad: string) => string): Behaviour => ({
  arity: [2, 3],
  safe: true,
  check(args) {
    const type = textType(args, 0, 2);
    return likeFirst(args, [args.as(0, type), args.as(1, INT), args.as(2, type, type === STRING ? " " : Buffer.of(0))]);
  },
  compile: textOrBytes(({ runtime }) => (text: string, length: number, pad: string) => {
    const missing = length - countCodePoints(text);
    if (missing <= 0 || pad === "") return substring(text, 1, length);
    const width = countCodePoints(pad);
    const [times, rest] = [Math.floor(missing / width), substring(pad, 1, missing % width)];
    reserveCharacters(runtime, text.length + times * pad.length + rest.length);
    return join(text, pad.repeat(times) + rest);
  }),
});

function replace(runtime: Runtime, text: string, search: string, replacement: string): string {
  let at = search === "" ? -1 : find(runtime, text, search);
  if (at < 0) return text;
  const result = new TextBuilder(runtime);
  let from = 0;
  for (; at >= 0; at = find(runtime, text, search, from)) {
    result.add(text.slice(from, at) + replacement);
    from = at + search.length;
  }
  result.add(text.slice(from));
  return result.finish();
}

function translation(from: string, to: string): Map<string, string> {
  const replacements = to[Symbol.iterator]();
  const table = new Map<string, string>();
  for (const character of from) {
    const { value = "" } = replacements.next();
    if (!table.has(character)) table.set(character, value);
  }
  return table;
}

export const STRING_REWRITING: readonly ScalarFunction[] = [
  {
    name: "lower",
    aliases: ["lcase"],
    signatures: ["lower(text)"],
    description: "The text in lower case.",
    examples: { "lower('ÉTÉ')": "été" },
    ...recasing((text) => text.toLowerCase()),
  },
  {
    name: "upper",
    aliases: ["ucase"],
    signatures: ["upper(text)"],
    description: "The text in upper case.",
    examples: { "upper('straße')": "STRASSE" },
    ...recasing((text) => text.toUpperCase()),
  },
  {
    name: "initcap",
    signatures: ["initcap(text)"],
    description: "The text in lower case, with a capital at the start and after each space.",
    examples: { "initcap('ada LOVELACE-king')": "Ada Lovelace-king" },
    ...recasing((text) => text.replace(/[^ ]+/g, capitalised)),
  },
  {
    name: "concat_ws",
    signatures: ["concat_ws(separator, text or array, ...)"],
    description: "Joins strings, and the elements of arrays, with the separator between them. Nulls are skipped.",
    examples: { "concat_ws('-', 'a', NULL, array('b', 'c'))": "a-b-c" },
    arity: [1, MANY],
    safe: true,
    check: (args) =>
      args.call(
        STRING,
        args.all.map(({ type }, i) => args.as(i, i > 0 && type.kind === "array" ? arrayOf(STRING) : STRING)),
      ),
    compile:
      ({ args: [first, ...parts], runtime }) =>
      (row) => {
        const separator = first(row) as string | null;
        const texts: string[] = [];
        for (const part of parts) {
          const value = part(row) as string | Value[] | null;
          if (typeof value === "string") texts.push(value);
          else if (value !== null) {
            reserveElements(runtime, texts.length + value.length);
            for (const text of value) if (text !== null) texts.push(text as string);
          }
        }
        return separator === null ? null : joinTexts(runtime, texts, separator);
      },
  },
  {
    name: "lpad",
    signatures: ["lpad(text, length[, pad])"],
    description: "The text padded on the left to `length` characters, with spaces unless told. Longer text is cut.",
    examples: { "lpad('7', 3, '0')": "007", "lpad('reshape', 2)": "re" },
    ...padding((text, pad) => pad + text),
  },
  {
    name: "rpad",
    signatures: ["rpad(text, length[, pad])"],
    description: "The text padded on the right to `length` characters, with spaces unless told. Longer text is cut.",
    examples: { "rpad('a', 4, '.-')": "a.-." },
    ...padding((text, pad) => text + pad),
  },
  {
    name: "repeat",
    signatures: ["repeat(text, count)"],
    description: "The text `count` times over.",
    examples: { "repeat('ab', 2)": "abab" },
    ...takes([STRING, INT], STRING),
    safe: true,
    compile: strict(({ runtime }) => (text: string, count: number) => {
      reserveCharacters(runtime, text.length * count);
      return text.repeat(Math.max(count, 0));
    }),
  },
  {
    name: "replace",
    signatures: ["replace(text, search[, replacement])"],
    description: "Replaces each occurrence of plain text, with nothing unless told.",
    examples: { "replace('a.b.c', '.', '/')": "a/b/c" },
    ...takes([STRING, STRING, STRING], STRING, [""]),
    safe: true,
    compile: strict(({ runtime }) => replace.bind(null, runtime)),
  },
  {
    name: "translate",
    signatures: ["translate(text, from, to)"],
    description:
      "Replaces each character of `from` by the one at the same place in `to`, or removes it if `to` is too short.",
    examples: { "translate('a-b_c', '-_', '+')": "a+bc" },
    ...takes([STRING, STRING, STRING], STRING),
    safe: true,
    compile: strict(({ runtime }) => {
      const tableOf = prepared((from) => prepared((to) => translation(from, to)));
      return (text: string, from: string, to: string) => {
        const table = tableOf(from)(to);
        const result = new TextBuilder(runtime);
        for (const character of text) result.add(table.get(character) ?? character);
        return result.finish();
      };
    }),
  },
];

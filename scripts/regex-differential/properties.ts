// Compares the named classes and case rules with Java's, on each character that Java knows:
// npx tsx scripts/regex-differential/properties.ts
import {
  BINARY_PROPERTIES,
  PLAIN_PROPERTIES,
  UNICODE_POSIX_PROPERTIES,
} from "../../src/expr/regex/characters/property-tables.ts";
import { type Answer, askJava, askReshapeql, type Question } from "./compare.ts";

const ask = (pattern: string, text: string): Question => ({ pattern, texts: [text], limit: 1, replacement: "" });

/** The characters that the pattern leaves when its matches are removed. */
function leftBy(answer: Answer): string[] {
  if (typeof answer === "string") throw new Error(`A pattern was ${answer}.`);
  return [...(answer[0][3] ?? "")];
}

const everything = Array.from({ length: 0x20000 }, (_, point) => String.fromCodePoint(point))
  .filter((character) => !/\p{Cs}/u.test(character))
  .join("");
const [known, cased] = Array.from(
  askJava([ask("\\p{Cn}+", everything), ask("[^\\p{LC}]+", everything)], 2),
  ([, answer]) => leftBy(answer),
);
// Ideographs and syllables are many and alike.
const sample = known.filter((character, index) => index % 50 === 0 || !/[\p{Lo}\p{Co}]/u.test(character)).join("");

const classes = [
  ...[...PLAIN_PROPERTIES.keys()].map((name) => `\\p{${name}}`),
  ...[...BINARY_PROPERTIES.keys(), ...UNICODE_POSIX_PROPERTIES.keys()].map((name) => `\\p{Is${name}}`),
  ..."IsLatin IsGrek IsOLD_ITALIC IsSignWriting IsNko InGreek InBasicLatin InLatin-1Supplement"
    .split(" ")
    .map((name) => `\\p{${name}}`),
  ..."dswhv".split("").map((letter) => `\\${letter}`),
];
// Only letters that share a first letter after decomposing and changing case can match each other.
const baseOf = (letter: string): number | undefined =>
  letter.normalize("NFKD").toLowerCase().toUpperCase().codePointAt(0);
const bases = cased.map(baseOf);
function relatives(letter: string): string {
  const base = baseOf(letter);
  return cased.filter((_, index) => bases[index] === base).join("");
}

const questions = [
  ...["", "(?iU)", "(?i)"].flatMap((flags) => classes.map((name) => ask(`${flags}${name}+`, sample))),
  ...cased.flatMap((letter) => [letter, `[${letter}-${letter}]`].map((one) => ask(`(?iu)${one}`, relatives(letter)))),
];

let different = 0;
for (const [question, answer] of askJava(questions, 500)) {
  const [java, ours] = [answer, askReshapeql(question)].map((each) => new Set(leftBy(each)));
  const disputed = [...java, ...ours].filter((character) => java.has(character) !== ours.has(character));
  if (disputed.length === 0) continue;
  different++;
  const points = disputed.slice(0, 8).map((character) => character.codePointAt(0)?.toString(16));
  console.log(question.pattern, `differs on ${disputed.length}:`, points.join(" "));
}
console.log({ patterns: questions.length, different });

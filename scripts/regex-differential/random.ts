// Compares seeded random patterns with Java's: npx tsx scripts/regex-differential/random.ts [COUNT] [SEED]
import { isDeepStrictEqual } from "node:util";
import fc from "fast-check";
import { patterns, replacements, texts } from "../../test/expr/regex/arbitraries.ts";
import { type Answer, askJava, askReshapeql, type Question } from "./compare.ts";

const SHOWN = 25;
const [count = 20_000, seed = 1] = process.argv.slice(2).map(Number);

const questions: Question[] = fc.sample(
  fc.record({
    pattern: patterns,
    texts: fc.array(texts, { minLength: 6, maxLength: 6 }),
    limit: fc.integer({ min: -1, max: 3 }),
    replacement: replacements,
  }),
  { numRuns: count, seed, unbiased: true },
);

function describe(question: Question, java: Answer, ours: Answer): string {
  const { pattern } = question;
  if (typeof java === "string" || typeof ours === "string") {
    const verdict = (answer: Answer): string => (typeof answer === "string" ? answer : "valid");
    return JSON.stringify({ pattern, java: verdict(java), ours: verdict(ours) });
  }
  const at = java.findIndex((result, index) => !isDeepStrictEqual(result, ours[index]));
  const part = java[at].findIndex((value, index) => !isDeepStrictEqual(value, ours[at][index]));
  return JSON.stringify({ ...question, texts: [question.texts[at]], java: java[at][part], ours: ours[at][part] });
}

const tally = { sameResults: 0, bothReject: 0, refused: 0, javaCrashed: 0, different: 0 };
const differences: string[] = [];
for (const [question, java] of askJava(questions, 50_000)) {
  const ours = askReshapeql(question);
  if (java === "crashed") tally.javaCrashed++;
  else if (ours === "refused") tally[java === "invalid" ? "bothReject" : "refused"]++;
  else if (isDeepStrictEqual(java, ours)) tally[java === "invalid" ? "bothReject" : "sameResults"]++;
  else tally.different = differences.push(describe(question, java, ours));
}

for (const difference of differences.sort((a, b) => a.length - b.length).slice(0, SHOWN)) console.log(difference);
console.log(tally);
process.exitCode = tally.different === 0 ? 0 : 1;

import { execFileSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { compileJavaPattern, type JavaPattern } from "../../src/expr/regex/java-pattern.ts";
import { hasCode } from "../../src/types/errors.ts";

export interface Question {
  readonly pattern: string;
  readonly texts: readonly string[];
  readonly limit: number;
  readonly replacement: string;
}

/** Whether it was found; each match's start and groups; the split; the replaced text, or null for an error. */
type Result = [boolean, (number | string | null)[][], string[], string | null];

/** A result for each text, or why there is none. Only Java crashes, and only reshapeql refuses. */
export type Answer = Result[] | "invalid" | "crashed" | "refused";

const hex = (text: string): string => Buffer.from(text, "utf16le").swap16().toString("hex");

/** Java answers in batches, to keep each one's output within the size of a string. */
export function* askJava(questions: readonly Question[], batchSize: number): Generator<[Question, Answer]> {
  for (let start = 0; start < questions.length; start += batchSize) {
    for (const [index, answer] of askBatch(questions.slice(start, start + batchSize)).entries()) {
      yield [questions[start + index], answer];
    }
  }
}

function askBatch(questions: readonly Question[]): Answer[] {
  const input = questions
    .map(({ limit, pattern, replacement, texts }) => `${limit},${[pattern, replacement, ...texts].map(hex)}\n`)
    .join("");
  const oracle = fileURLToPath(new URL("Oracle.java", import.meta.url));
  const output = execFileSync("java", [oracle], { input, encoding: "utf8", maxBuffer: 2 ** 29 });
  return output
    .trimEnd()
    .split("\n")
    .map((line) => JSON.parse(line));
}

export function askReshapeql(question: Question): Answer {
  try {
    const pattern = compileJavaPattern(question.pattern);
    return question.texts.map((text) => run(pattern, text, question));
  } catch (error) {
    if (!hasCode(error, "BAD_TRANSFORM")) throw error;
    return error.message.endsWith("is not supported.") ? "refused" : "invalid";
  }
}

function run(pattern: JavaPattern, text: string, { limit, replacement }: Question): Result {
  const matches = Array.from(pattern.matches(text), (match) => [
    match.start,
    ...Array.from({ length: pattern.groupCount + 1 }, (_, index) => match.group(index) ?? null),
  ]);
  return [pattern.test(text), matches, pattern.split(text, limit), replaceAll(pattern, text, replacement)];
}

function replaceAll(pattern: JavaPattern, text: string, replacement: string): string | null {
  let result = "";
  let copied = 0;
  try {
    for (const match of pattern.matches(text)) {
      result += text.slice(copied, match.start) + pattern.replacer(replacement)(match);
      copied = match.end;
    }
  } catch (error) {
    if (hasCode(error, "BAD_TRANSFORM")) return null;
    throw error;
  }
  return result + text.slice(copied);
}

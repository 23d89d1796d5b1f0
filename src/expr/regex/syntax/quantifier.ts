import { measure } from "./measure.ts";
import type { Scanner } from "./scanner.ts";
import { isOptional, type PatternNode, type Repeat, UNBOUNDED } from "./tree.ts";

type Counts = Pick<Repeat, "min" | "max">;

export const atQuantifier = (scanner: Scanner): boolean => /[?*+{]/.test(scanner.peek());

/** Applies the quantifier that follows `body`, if one does. */
export function quantify(scanner: Scanner, body: PatternNode): PatternNode {
  if (!atQuantifier(scanner)) return body;
  const counts = readCounts(scanner);
  const mode = readMode(scanner);
  const reentrant = body.kind === "group" && mode !== "possessive" && (isOptional(counts) || !measure(body).rigid);
  return { kind: "repeat", body, ...counts, mode, reentrant };
}

function readMode(scanner: Scanner): Repeat["mode"] {
  if (scanner.accept("?")) return "lazy";
  return scanner.accept("+") ? "possessive" : "greedy";
}

function readCounts(scanner: Scanner): Counts {
  const start = scanner.cursor;
  const sign = scanner.take();
  if (sign !== "{") return { min: sign === "+" ? 1 : 0, max: sign === "?" ? 1 : UNBOUNDED };
  if (!/\d/.test(scanner.peekRaw())) {
    throw scanner.invalid("{ must start a count such as {2} or {2,5}; write \\{ to match a brace", start);
  }
  const min = Number(scanner.takeWhile(/\d/));
  const max = scanner.accept(",") ? Number(scanner.takeWhile(/\d/) || UNBOUNDED) : min;
  if (!scanner.accept("}")) throw scanner.invalid("this count has no closing }", start);
  if (Math.max(min, max) > UNBOUNDED) throw scanner.invalid(`a count can be at most ${UNBOUNDED}`, start);
  if (max < min) throw scanner.invalid("the smaller count must come first", start);
  return { min, max };
}

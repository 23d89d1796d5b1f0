import { badTransform, quoted, type ReshapeError } from "./errors.ts";

export interface Token {
  /** A `word` is bare, and so may be a keyword. A `name` was in backticks. */
  readonly kind: "word" | "name" | "string" | "number" | "symbol" | "end";
  /** Without quotes, and with escapes resolved. */
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

const SPACE = /\s+|--[^\r\n]*|\/\*[\s\S]*?\*\//y;
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:E[+-]?\d+)?(?:BD|[LSYDF])?(?![\p{L}\d_])/iuy;
const WORD = /[\p{L}\p{M}\d_]+/uy;
const SYMBOL = /<=>|<>|<=|>=|!=|!<|!>|==|\|\||->|=>|::|[-+*/%=<>()[\],.:!]/y;

/** Characters that come from other languages and from word processors, with what to write instead. */
const HABITS: readonly (readonly [RegExp, string])[] = [
  [/[&|]/, "Join conditions with AND or OR. There are no bitwise operators."],
  [/[$?@]/, "Write a value from params as :name, and an odd name in backticks."],
  [/[‘’“”]/, "Use straight quotes."],
];
const ESCAPE = /\\(?:u([\da-fA-F]{4})|U(000[\da-fA-F]{5}|0010[\da-fA-F]{4})|([01][0-7]{2})|([\s\S]))|''|""/g;
// `\%` and `\_` keep their backslash, for LIKE.
const ESCAPED = new Map(
  Object.entries({ 0: "\0", b: "\b", n: "\n", r: "\r", t: "\t", Z: "\x1a", "%": "\\%", _: "\\_" }),
);
const EXCERPT_SIDE = 36;

/** `message`, followed by the position and an excerpt of `source` with a caret under that place. */
export function locate(message: string, source: string, at: number): string {
  const printable = (text: string): string => text.replace(/[\p{Cc}\p{Cs}\u2028\u2029]/gu, " ");
  const from = Math.max(0, at - EXCERPT_SIDE);
  const before = (from > 0 ? "..." : "") + printable(source.slice(from, at));
  const after = printable(source.slice(at, at + EXCERPT_SIDE)) + (at + EXCERPT_SIDE < source.length ? "..." : "");
  const position = [...source.slice(0, at)].length + 1;
  return `${message}\nAt character ${position}:\n  ${before}${after}\n  ${" ".repeat([...before].length)}^`;
}

export const faultAt = (message: string, source: string, at: number): ReshapeError =>
  badTransform(locate(message, source, at));

function resolveEscapes(body: string, quote: string): string {
  return body.replace(ESCAPE, (whole, short?: string, long?: string, octal?: string, single?: string) => {
    if (single !== undefined) return ESCAPED.get(single) ?? single;
    if (octal !== undefined) return String.fromCharCode(Number.parseInt(octal, 8));
    const hex = short ?? long;
    if (hex !== undefined) return String.fromCodePoint(Number.parseInt(hex, 16));
    return whole[0] === quote ? quote : whole;
  });
}

/** The token that starts at `start` and has its opening quote at `open`. They differ for `r'raw text'`. */
function readQuoted(source: string, start: number, open: number): Token {
  const quote = source[open];
  const isRaw = open > start;
  for (let i = open + 1; i < source.length; i++) {
    if (source[i] === "\\" && !isRaw && quote !== "`") i++;
    else if (source[i] === quote && source[i + 1] === quote && !isRaw) i++;
    else if (source[i] === quote) {
      const body = source.slice(open + 1, i);
      if (quote === "`") return { kind: "name", text: body.replaceAll("``", "`"), start, end: i + 1 };
      return { kind: "string", text: isRaw ? body : resolveEscapes(body, quote), start, end: i + 1 };
    }
  }
  throw faultAt(`This ${quote === "`" ? "name" : "string"} has no closing ${quote}.`, source, start);
}

function matchAt(pattern: RegExp, source: string, at: number): string | undefined {
  pattern.lastIndex = at;
  return pattern.exec(source)?.[0];
}

function readToken(source: string, start: number): Token {
  if (/['"`]/.test(source[start])) return readQuoted(source, start, start);
  if (/^r['"]/i.test(source.slice(start, start + 2))) return readQuoted(source, start, start + 1);
  if (source.startsWith("/*", start)) throw faultAt("This comment has no closing */.", source, start);
  for (const [kind, pattern] of [
    ["number", NUMBER],
    ["word", WORD],
    ["symbol", SYMBOL],
  ] as const) {
    const text = matchAt(pattern, source, start);
    if (text !== undefined) return { kind, text, start, end: start + text.length };
  }
  const character = String.fromCodePoint(source.codePointAt(start) as number);
  const advice = HABITS.find(([habit]) => habit.test(character))?.[1] ?? "Put an odd name in backticks.";
  throw faultAt(`Unexpected character ${quoted(character)}. ${advice}`, source, start);
}

/** Spark SQL's tokens, for expressions and types alike. The last is always `end`. */
export function tokenize(source: string): Token[] {
  const tokens: Token[] = [];
  for (let at = 0; at < source.length; ) {
    const space = matchAt(SPACE, source, at);
    if (space === undefined) tokens.push(readToken(source, at));
    at = space === undefined ? tokens[tokens.length - 1].end : at + space.length;
  }
  tokens.push({ kind: "end", text: "", start: source.length, end: source.length });
  return tokens;
}

import { badValue, hasCode, quoted } from "./errors.ts";
import { MapValue, toLong, type Value } from "./value.ts";

/** SQLite's own limit on the depth of JSON. */
const MAX_DEPTH = 1000;
const NUMBER = /-?(?:0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?/y;
// Python writes the last three, though JSON has no such words.
const WORDS: readonly (readonly [string, Value])[] = [
  ["null", null],
  ["true", true],
  ["false", false],
  ["NaN", Number.NaN],
  ["Infinity", Number.POSITIVE_INFINITY],
  ["-Infinity", Number.NEGATIVE_INFINITY],
];

/** Reads JSON a piece at a time. Unlike `JSON.parse` it keeps large integers exact and keys in order. */
export class JsonReader {
  text: string;
  at = 0;

  constructor(text: string) {
    this.text = text;
  }

  fail(expected: string): never {
    const found = this.at < this.text.length ? quoted(this.text.slice(this.at, this.at + 12)) : "the end";
    throw badValue(`Not valid JSON: expected ${expected} at character ${this.at + 1}, found ${found}.`);
  }

  /** The code of the next character that is not white space, or -1 at the end. */
  peek(): number {
    const { text } = this;
    for (; this.at < text.length; this.at++) {
      const code = text.charCodeAt(this.at);
      if (code > 32 || (code !== 32 && code !== 10 && code !== 13 && code !== 9)) return code;
    }
    return -1;
  }

  /** Steps over an opening bracket. True if a member follows, false if `close` does. */
  enter(close: number): boolean {
    this.at++;
    if (this.peek() !== close) return true;
    this.at++;
    return false;
  }

  /** Steps over what follows a member. True after a comma, false after `close`. */
  more(close: number): boolean {
    const code = this.peek();
    if (code !== 44 && code !== close) this.fail(`"," or "${String.fromCharCode(close)}"`);
    this.at++;
    return code === 44;
  }

  colon(): void {
    if (this.peek() !== 58) this.fail('":"');
    this.at++;
  }

  end(): void {
    if (this.peek() !== -1) this.fail("the end");
  }

  string(): string {
    if (this.peek() !== 34) this.fail("a string");
    const { text, at: start } = this;
    let plain = true;
    for (let i = start + 1; i < text.length; i++) {
      const code = text.charCodeAt(i);
      if (code === 34) {
        const value = plain ? text.slice(start + 1, i) : this.unescape(text.slice(start, i + 1));
        this.at = i + 1;
        return value;
      }
      if (code === 92) i++;
      if (code === 92 || code < 32) plain = false;
    }
    return this.fail("a string that ends");
  }

  value(depth = 0): Value {
    const code = this.peek();
    if (code === 34) return this.string();
    if (code !== 91 && code !== 123) return this.scalar();
    if (depth >= MAX_DEPTH) throw badValue(`JSON is nested more than ${MAX_DEPTH} levels deep.`);
    if (code === 123) return this.object(depth + 1);
    const elements: Value[] = [];
    for (let more = this.enter(93); more; more = this.more(93)) elements.push(this.value(depth + 1));
    return elements;
  }

  private object(depth: number): MapValue {
    // A repeated key keeps its first place and its last value, as in `JSON.parse`.
    const members = new Map<string, Value>();
    for (let more = this.enter(125); more; more = this.more(125)) {
      const key = this.string();
      this.colon();
      members.set(key, this.value(depth));
    }
    return new MapValue([...members.keys()], [...members.values()]);
  }

  private scalar(): Value {
    NUMBER.lastIndex = this.at;
    const match = NUMBER.exec(this.text);
    if (match) {
      const [digits, fraction, exponent] = match;
      this.at += digits.length;
      return digits.length > 15 && digits.length < 400 && !fraction && !exponent ? toLong(BigInt(digits)) : +digits;
    }
    const word = WORDS.find(([spelling]) => this.text.startsWith(spelling, this.at)) ?? this.fail("a value");
    this.at += word[0].length;
    return word[1];
  }

  private unescape(literal: string): string {
    try {
      return JSON.parse(literal);
    } catch {
      return this.fail("a string with valid escapes");
    }
  }
}

/** JSON text as a `variant` value. An integer too long for a number is a bigint, even past 64 bits. */
export function parseJson(text: string): Value {
  const reader = new JsonReader(text);
  const value = reader.value();
  reader.end();
  return value;
}

/** As `parseJson`, but undefined for text that is not JSON. */
export function tryParseJson(text: string): Value | undefined {
  try {
    return parseJson(text);
  } catch (error) {
    if (hasCode(error, "BAD_VALUE")) return undefined;
    throw error;
  }
}

import { limitExceeded } from "../../types/limits.ts";
import { TextBuilder } from "../evaluate/text.ts";
import type { Runtime } from "../runtime.ts";

/** A JSON value as it was written: with repeated keys, and the spelling of its numbers. */
export type JsonNode = { readonly start: number; readonly end: number } & (
  | { readonly kind: "null" | "boolean" | "integer" | "float" | "string"; readonly text: string }
  | { readonly kind: "array"; readonly members: readonly JsonNode[] }
  | { readonly kind: "object"; readonly keys: readonly string[]; readonly members: readonly JsonNode[] }
);

/** What is accepted beyond the standard. The names are those of Spark's options. */
export interface Leniency {
  readonly allowSingleQuotes?: boolean;
  readonly allowUnquotedControlChars?: boolean;
  readonly allowUnquotedFieldNames?: boolean;
  readonly allowComments?: boolean;
  readonly allowNumericLeadingZeros?: boolean;
  readonly allowNonNumericNumbers?: boolean;
  readonly allowBackslashEscapingAnyCharacter?: boolean;
}

const MAX_DEPTH = 1000;
const NUMBER = /-?\d+(\.\d+)?([eE][+-]?\d+)?/y;
const WORD = /[+-]?[\p{L}\d_$]+/uy;
const BARE_KEY = /[\p{L}\d_$@#*+-]+/uy;
const COMMENT = /\/\/[^\r\n]*|\/\*[\s\S]*?\*\//y;
const ESCAPES = new Map(
  Object.entries({ b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", '"': '"', "\\": "\\", "/": "/" }),
);
const NON_NUMERIC = /^(?:NaN|[+-]?Infinity|[+-]INF)$/;

/** Each method gives undefined for malformed text, which is common in rows and too slow to throw for. */
class DocumentReader {
  private readonly text: string;
  private readonly leniency: Leniency;
  private readonly runtime: Runtime;
  private at = 0;
  private nodes = 0;

  constructor(text: string, leniency: Leniency, runtime: Runtime) {
    this.text = text;
    this.leniency = leniency;
    this.runtime = runtime;
  }

  value(depth: number): JsonNode | undefined {
    const { limits } = this.runtime;
    if (this.nodes++ > limits.maxValueElements) throw limitExceeded(limits, "maxValueElements");
    const next = this.peek();
    const start = this.at;
    if (next === "[" || next === "{") return depth < MAX_DEPTH ? this.container(next, depth + 1) : undefined;
    if (!this.isQuote(next)) return this.scalar(depth);
    const text = this.string(next);
    return text === undefined ? undefined : { kind: "string", text, start, end: this.at };
  }

  private peek(): string | undefined {
    for (;;) {
      const next = this.text[this.at];
      if (next === " " || next === "\n" || next === "\r" || next === "\t") this.at++;
      else if (next !== "/" || !this.leniency.allowComments || !this.match(COMMENT)) return next;
    }
  }

  private take(character: string): boolean {
    if (this.peek() !== character) return false;
    this.at++;
    return true;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.text);
    if (match) this.at = pattern.lastIndex;
    return match;
  }

  private isQuote(character: string | undefined): character is string {
    return character === '"' || (character === "'" && this.leniency.allowSingleQuotes === true);
  }

  private container(open: string, depth: number): JsonNode | undefined {
    const start = this.at++;
    const close = open === "[" ? "]" : "}";
    const keys: string[] = [];
    const members: JsonNode[] = [];
    while (!this.take(close)) {
      if (members.length > 0 && !this.take(",")) return undefined;
      if (open === "{") {
        const key = this.key();
        if (key === undefined || !this.take(":")) return undefined;
        keys.push(key);
      }
      const member = this.value(depth);
      if (!member) return undefined;
      members.push(member);
    }
    const end = this.at;
    return open === "[" ? { kind: "array", members, start, end } : { kind: "object", keys, members, start, end };
  }

  private key(): string | undefined {
    const next = this.peek();
    if (this.isQuote(next)) return this.string(next);
    return this.leniency.allowUnquotedFieldNames ? this.match(BARE_KEY)?.[0] : undefined;
  }

  private scalar(depth: number): JsonNode | undefined {
    const start = this.at;
    const number = this.match(NUMBER);
    if (number) {
      const [text, fraction, exponent] = number;
      if (text.length > 1000 || (/^-?0\d/.test(text) && !this.leniency.allowNumericLeadingZeros)) return undefined;
      // A number that stands alone must end at white space, so that 2024-02-29 is not 2024.
      if (depth === 0 && /\S/.test(this.text[this.at] ?? "")) return undefined;
      return { kind: fraction || exponent ? "float" : "integer", text, start, end: this.at };
    }
    const [text] = this.match(WORD) ?? [""];
    if (text === "null") return { kind: "null", text, start, end: this.at };
    if (text === "true" || text === "false") return { kind: "boolean", text, start, end: this.at };
    const isNumber = this.leniency.allowNonNumericNumbers && NON_NUMERIC.test(text);
    return isNumber ? { kind: "float", text: text.replace("INF", "Infinity"), start, end: this.at } : undefined;
  }

  private string(quote: string): string | undefined {
    const { text } = this;
    let unescaped: TextBuilder | undefined;
    let from = ++this.at;
    while (this.at < text.length) {
      const character = text[this.at++];
      if (character === quote) return (unescaped?.finish() ?? "") + text.slice(from, this.at - 1);
      if (character < " " && !this.leniency.allowUnquotedControlChars) return undefined;
      if (character !== "\\") continue;
      const before = text.slice(from, this.at - 1);
      const escaped = this.escaped();
      if (escaped === undefined) return undefined;
      unescaped ??= new TextBuilder(this.runtime);
      unescaped.add(before + escaped);
      from = this.at;
    }
    return undefined;
  }

  private escaped(): string | undefined {
    const letter = this.text[this.at++];
    if (letter === "u") {
      const hex = this.match(/[\da-fA-F]{4}/y);
      return hex ? String.fromCharCode(Number.parseInt(hex[0], 16)) : undefined;
    }
    return (
      ESCAPES.get(letter) ??
      (this.isQuote(letter) || this.leniency.allowBackslashEscapingAnyCharacter ? letter : undefined)
    );
  }
}

/** The first JSON value in the text, as Spark's reader sees it, or undefined if it is malformed. */
export const readDocument = (text: string, leniency: Leniency, runtime: Runtime): JsonNode | undefined =>
  new DocumentReader(text, leniency, runtime).value(0);

import { quoted } from "./errors.ts";
import { faultAt, type Token, tokenize } from "./lexer.ts";

/** A parser's place in a text. Keywords are asked for in upper case, and match in any. */
export class Tokens {
  readonly source: string;
  private readonly tokens: readonly Token[];
  private index = 0;

  constructor(source: string) {
    this.source = source;
    this.tokens = tokenize(source);
  }

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.index + ahead, this.tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.index++;
    return token;
  }

  /** The keyword or symbol that is `ahead` tokens away, or "" for any other token. */
  spelling(ahead = 0): string {
    const { kind, text } = this.peek(ahead);
    return kind === "word" ? text.toUpperCase() : kind === "symbol" ? text : "";
  }

  /** Whether these keywords or symbols come next. */
  sees(...spellings: string[]): boolean {
    return spellings.every((spelling, ahead) => this.spelling(ahead) === spelling);
  }

  /** Steps over these keywords or symbols, if they all come next. */
  take(...spellings: string[]): boolean {
    if (!this.sees(...spellings)) return false;
    this.index += spellings.length;
    return true;
  }

  expect(spelling: string): void {
    if (!this.take(spelling)) this.expected(quoted(spelling));
  }

  expectEnd(): void {
    if (this.peek().kind !== "end") this.expected("the end");
  }

  seesName(ahead = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === "word" || kind === "name";
  }

  name(what = "a name"): string {
    return this.seesName() ? this.next().text : this.expected(what);
  }

  /** One or more of what `read` reads, with commas between. */
  list<T>(read: () => T): T[] {
    const items = [read()];
    while (this.take(",")) items.push(read());
    return items;
  }

  expected(what: string, advice = ""): never {
    const { kind, start, end } = this.peek();
    return this.fail(
      `Expected ${what}, but found ${kind === "end" ? "the end" : quoted(this.source.slice(start, end))}.${advice}`,
    );
  }

  fail(message: string, at: number = this.peek().start): never {
    throw faultAt(message, this.source, at);
  }
}

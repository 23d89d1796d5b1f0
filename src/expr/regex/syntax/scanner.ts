import { badTransform, quoted, type ReshapeError } from "../../../types/errors.ts";
import { codePoint, usesSurrogates } from "../characters/char-set.ts";
import type { CaseRule } from "../characters/letter-case.ts";

/** Returned in place of a character once the pattern is used up. */
export const END = "";

const MAX_NESTING = 200;

/** Reads a pattern one code point at a time, under the flags in force. */
export class Scanner {
  /** The letters of the inline flags that are on. */
  flags = "";
  cursor = 0;
  /** Set once the pattern holds something that Java thinks may match an astral character. */
  mayMatchAstral = false;
  private readonly source: string;
  private readonly characters: string[] = [];
  /** Where each of `characters` stands in the source. */
  private readonly origins: number[] = [];
  private readonly lastAstral: number;
  private depth = 0;

  constructor(source: string) {
    this.source = source;
    this.unquote([...source]);
    this.lastAstral = this.characters.findLastIndex((character) => usesSurrogates(codePoint(character)));
  }

  get caseRule(): CaseRule {
    if (!this.has("i")) return "exact";
    return this.has("u") ? "unicode" : "ascii";
  }

  has(flag: string): boolean {
    return this.flags.includes(flag);
  }

  hasAstralFrom(cursor: number): boolean {
    return this.lastAstral >= cursor;
  }

  /** Looks ahead without passing the spaces and comments of `(?x)`. */
  peekRaw(offset = 0): string {
    return this.characters[this.cursor + offset] ?? END;
  }

  takeRaw(): string {
    return this.characters[this.cursor++] ?? END;
  }

  peek(): string {
    if (this.has("x")) this.skipComments();
    return this.peekRaw();
  }

  take(): string {
    this.peek();
    return this.takeRaw();
  }

  accept(character: string): boolean {
    const found = this.peek() === character;
    if (found) this.cursor++;
    return found;
  }

  takeWhile(allowed: RegExp, most = Number.POSITIVE_INFINITY): string {
    let taken = "";
    while (taken.length < most && allowed.test(this.peek())) taken += this.takeRaw();
    return taken;
  }

  /** Reads the inside of a group or class. The limit keeps every walk of the tree well within the stack. */
  nested<T>(read: () => T): T {
    if (++this.depth > MAX_NESTING) throw this.unsupported(`nesting deeper than ${MAX_NESTING} levels`);
    const result = read();
    this.depth--;
    return result;
  }

  invalid(cause: string, cursor = this.cursor - 1): ReshapeError {
    return badTransform(`Invalid regular expression ${this.place(cursor)}: ${cause}.`);
  }

  unsupported(feature: string, cursor = this.cursor - 1): ReshapeError {
    return badTransform(`Regular expression ${this.place(cursor)}: ${feature} is not supported.`);
  }

  private place(cursor: number): string {
    return `${quoted(this.source)} at position ${(this.origins[cursor] ?? [...this.source].length) + 1}`;
  }

  private skipComments(): void {
    const endsComment = this.has("d") ? "\n\0" : "\n\r\x85\u2028\u2029\0";
    while (/[ \t-\r#]/.test(this.peekRaw())) {
      if (this.takeRaw() !== "#") continue;
      while (this.peekRaw() !== END && !endsComment.includes(this.peekRaw())) this.cursor++;
    }
  }

  /** Rewrites `\Q..\E` as escapes before anything is parsed, as Java does, so that it works in classes too. */
  private unquote(source: readonly string[]): void {
    let quoteStart: number | undefined;
    for (let at = 0; at < source.length; at++) {
      const origin = at;
      let written = source[at];
      if (written === "\\" && source[at + 1] === (quoteStart === undefined ? "Q" : "E")) {
        at++;
        quoteStart = quoteStart === undefined ? at + 1 : undefined;
        continue;
      }
      if (quoteStart === undefined) written += written === "\\" ? (source[++at] ?? "") : "";
      // A leading digit must not lengthen an escape that stands before the quote.
      else if (at === quoteStart && /\d/.test(written)) written = `\\x3${written}`;
      else if (written < "\x80" && !/[A-Za-z\d]/.test(written)) written = `\\${written}`;
      for (const character of written) {
        this.characters.push(character);
        this.origins.push(origin);
      }
    }
  }
}

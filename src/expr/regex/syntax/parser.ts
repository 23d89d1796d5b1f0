import { type CharSet, codePoint, complement, holdsSurrogates, setOf } from "../characters/char-set.ts";
import { casesOfCharacter } from "../characters/letter-case.ts";
import { caret, dollar, lastLineEnd, TEXT_END, TEXT_START, wordBoundary } from "./anchors.ts";
import { readClass } from "./character-class.ts";
import { readCharacterEscape } from "./escapes.ts";
import { measure } from "./measure.ts";
import { atQuantifier, quantify } from "./quantifier.ts";
import { END, Scanner } from "./scanner.ts";
import { EMPTY, type ParsedPattern, type PatternNode } from "./tree.ts";

/** A literal stays a code point until its neighbours are known. */
type Atom = PatternNode | number;

export const parsePattern = (source: string): ParsedPattern => new Parser(source).parse();

class Parser {
  private readonly scanner: Scanner;
  private readonly groupNames = new Map<string, number>();
  private groupCount = 0;

  constructor(source: string) {
    this.scanner = new Scanner(source);
  }

  parse(): ParsedPattern {
    const { scanner, groupNames } = this;
    const root = this.choice();
    if (scanner.accept(")")) throw scanner.invalid("this ) closes nothing; write \\) to match a parenthesis");
    const stepsByCodePoint = scanner.mayMatchAstral || scanner.hasAstralFrom(0);
    return { root, groupCount: this.groupCount, groupNames, stepsByCodePoint };
  }

  private choice(): PatternNode {
    const options = [this.sequence()];
    while (this.scanner.accept("|")) options.push(this.sequence());
    return options.length === 1 ? options[0] : { kind: "choice", options };
  }

  private sequence(): PatternNode {
    const { scanner } = this;
    const items: PatternNode[] = [];
    let word: number[] = [];
    const endWord = (): void => {
      for (const point of word) items.push(this.literal(point, word.length > 1));
      word = [];
    };
    while (![END, "|", ")"].includes(scanner.peek())) {
      // A group may change the flags that the word so far was written under.
      if (scanner.peek() === "(") endWord();
      const atom = this.atom();
      if (typeof atom === "number" && !atQuantifier(scanner)) {
        word.push(atom);
      } else if (atom !== undefined) {
        endWord();
        items.push(quantify(scanner, typeof atom === "number" ? this.literal(atom, false) : atom));
      }
    }
    endWord();
    return items.length === 1 ? items[0] : { kind: "sequence", items };
  }

  private literal(point: number, inWord: boolean): PatternNode {
    const set = casesOfCharacter(point, this.scanner.caseRule, inWord);
    if (inWord) return { kind: "set", set };
    this.scanner.mayMatchAstral ||= this.scanner.caseRule === "unicode" && set.length > 1;
    return this.oneOf(set);
  }

  private oneOf(set: CharSet): PatternNode {
    this.scanner.mayMatchAstral ||= holdsSurrogates(set);
    return { kind: "set", set };
  }

  /** Gives nothing for a group that only sets flags. */
  private atom(): Atom | undefined {
    const { scanner } = this;
    // Java applies a count that follows nothing, as the second does in a{2}{3}, to the empty text.
    if (scanner.peek() === "{") return EMPTY;
    const character = scanner.take();
    switch (character) {
      case "(":
        return this.group();
      case "[":
        return this.oneOf(readClass(scanner));
      case "\\":
        return this.escape();
      case "^":
        return caret(scanner);
      case "$":
        return dollar(scanner);
      case ".":
        return { kind: "set", set: complement(scanner.has("s") ? [] : lineTerminators(scanner)) };
      case "?":
      case "*":
      case "+":
        throw scanner.invalid(`${character} has nothing to repeat; write \\${character} to match it`);
      default:
        return codePoint(character);
    }
  }

  private escape(): Atom {
    const { scanner } = this;
    const letter = scanner.takeRaw();
    if (/[1-9]/.test(letter)) return this.numberedReference(Number(letter));
    switch (letter) {
      case "A":
        return TEXT_START;
      case "z":
        return TEXT_END;
      case "Z":
        return lastLineEnd(scanner);
      case "G":
        return { kind: "previousEnd" };
      case "R":
        return { kind: "lineBreak" };
      case "k":
        return this.namedReference();
      case "X":
        throw scanner.unsupported("a grapheme cluster (\\X)");
      case "B":
        return wordBoundary(scanner, true);
      case "b":
        if (scanner.peek() === "{" && scanner.peekRaw(1) === "g") {
          throw scanner.unsupported("a grapheme boundary (\\b{g})");
        }
        return wordBoundary(scanner, false);
    }
    scanner.cursor--;
    const escaped = readCharacterEscape(scanner);
    return typeof escaped === "number" ? escaped : this.oneOf(escaped);
  }

  /** Further digits belong to the number only while it names a group that has been opened. */
  private numberedReference(firstDigit: number): PatternNode {
    const { scanner } = this;
    let index = firstDigit;
    while (/\d/.test(scanner.peek()) && index * 10 + Number(scanner.peek()) <= this.groupCount) {
      index = index * 10 + Number(scanner.take());
    }
    return { kind: "reference", index, caseRule: scanner.caseRule };
  }

  private namedReference(): PatternNode {
    const { scanner } = this;
    if (!scanner.accept("<")) throw scanner.invalid("\\k needs a group's name after it, as in \\k<year>");
    const name = readGroupName(scanner);
    const index = this.groupNames.get(name);
    if (index === undefined) throw scanner.invalid("no group of this name comes before the reference");
    return { kind: "reference", index, caseRule: scanner.caseRule };
  }

  private group(): PatternNode | undefined {
    const { scanner } = this;
    const start = scanner.cursor - 1;
    const outerFlags = scanner.flags;
    const body = (): PatternNode => {
      const node = scanner.nested(() => this.choice());
      if (!scanner.accept(")"))
        throw scanner.invalid("this ( is never closed; write \\( to match a parenthesis", start);
      scanner.flags = outerFlags;
      return node;
    };
    if (!scanner.accept("?")) return { kind: "group", index: ++this.groupCount, body: body() };
    const sign = scanner.takeRaw();
    if (sign === "=" || sign === "!") return { kind: "lookahead", negated: sign === "!", body: body() };
    if (sign === ">") return { kind: "atomic", body: body() };
    if (sign === "<") {
      if (/[=!]/.test(scanner.peek())) return lookbehind(scanner, scanner.take() === "!", body(), start);
      const name = readGroupName(scanner);
      if (this.groupNames.has(name)) throw scanner.invalid("an earlier group has the same name", start);
      this.groupNames.set(name, ++this.groupCount);
      return { kind: "group", index: this.groupCount, body: body() };
    }
    scanner.cursor--;
    readFlags(scanner);
    if (scanner.accept(")")) return undefined;
    if (scanner.accept(":")) return { kind: "group", index: undefined, body: body() };
    throw scanner.invalid("after (? comes :, =, !, >, <=, <!, <name> or flags among idmsuxU", scanner.cursor);
  }
}

const lineTerminators = (scanner: Scanner): CharSet =>
  scanner.has("d") ? setOf("\n") : setOf("\n", "\r", "\x85", "\u2028\u2029");

function lookbehind(scanner: Scanner, negated: boolean, body: PatternNode, start: number): PatternNode {
  const { min, max, bounded } = measure(body);
  if (!bounded)
    throw scanner.invalid("a lookbehind needs an obvious greatest length; use ? or {0,9} on classes", start);
  return { kind: "lookbehind", negated, body, min, max, countsCodePoints: scanner.hasAstralFrom(start) };
}

function readGroupName(scanner: Scanner): string {
  const name = scanner.takeWhile(/[A-Za-z\d]/);
  if (/^[A-Za-z]/.test(name) && scanner.accept(">")) return name;
  throw scanner.invalid("a group's name is an ASCII letter, then letters or digits, then >", scanner.cursor);
}

function readFlags(scanner: Scanner): void {
  let turningOn = true;
  while (/[idmsuxUc]/.test(scanner.peek()) || (turningOn && scanner.peek() === "-")) {
    const letter = scanner.take();
    if (letter === "-") turningOn = false;
    if (letter === "c" && turningOn) throw scanner.unsupported("canonical equivalence (the flag c)");
    for (const flag of letter === "U" ? "Uu" : letter) {
      scanner.flags = scanner.flags.replace(flag, "") + (turningOn ? flag : "");
    }
  }
}

import { soleMember } from "./characters/char-set.ts";
import { chooseSearchers } from "./matching/choose-searchers.ts";
import type { JavaMatch, Searcher } from "./matching/searcher.ts";
import { compileReplacement } from "./replacement.ts";
import { splitOnPattern, splitOnText } from "./split.ts";
import { parsePattern } from "./syntax/parser.ts";
import { childrenOf, type PatternNode } from "./syntax/tree.ts";

/** A regular expression with the meaning that `java.util.regex` gives it in Java 17. */
export interface JavaPattern {
  readonly groupCount: number;
  /** The plain text that the pattern stands for, if it is that and nothing more. Never empty. */
  readonly literal: string | undefined;
  /** Whether the pattern is found anywhere in the text. */
  test(text: string): boolean;
  /** The matches that repeated calls of Java's `find()` give. */
  matches(text: string): Iterable<JavaMatch>;
  /** Java's `Pattern.split`. */
  split(text: string, limit: number): string[];
  /** Checks a replacement with `$1`, `${name}` and backslash escapes, and gives the function that fills it in. */
  replacer(replacement: string): (match: JavaMatch) => string;
}

/** The cache is bounded by the length of its patterns, since their memory grows with it. */
const CACHE_CHARACTERS = 10_000;
const cache = new Map<string, JavaPattern>();
let cachedCharacters = 0;

export function compileJavaPattern(source: string): JavaPattern {
  const cached = cache.get(source);
  if (cached) return cached;
  const pattern = compile(source);
  cachedCharacters += source.length;
  if (cachedCharacters > CACHE_CHARACTERS) {
    cache.clear();
    cachedCharacters = source.length;
  }
  cache.set(source, pattern);
  return pattern;
}

/** The pattern that matches exactly `text`, as Java's `Pattern.quote` writes it. */
export const quotePattern = (text: string): string => `\\Q${text.replaceAll("\\E", "\\E\\\\E\\Q")}\\E`;

function compile(source: string): JavaPattern {
  const parsed = parsePattern(source);
  const searchers = chooseSearchers(parsed);
  const { forPositions, forGroups } = searchers;
  const literal = literalOf(parsed.root) || undefined;
  return {
    groupCount: parsed.groupCount,
    literal,
    test: literal ? (text) => text.includes(literal) : (text) => forPositions(text)(text, 0, 0) !== undefined,
    matches: (text) => findAll(forGroups(text), text),
    split: (text, limit) => (literal ? splitOnText(literal, text, limit) : splitOnPattern(searchers, text, limit)),
    replacer: (replacement) => compileReplacement(replacement, parsed),
  };
}

function* findAll(search: Searcher, text: string): Generator<JavaMatch> {
  let match = search(text, 0, 0);
  while (match) {
    yield match;
    const from = Math.max(match.end, match.start + 1);
    match = from > text.length ? undefined : search(text, from, match.end);
  }
}

function literalOf(node: PatternNode): string | undefined {
  if (node.kind === "set") {
    const point = soleMember(node.set);
    // A search for plain text would find a lone surrogate inside a pair.
    return point === undefined || (point >= 0xd800 && point <= 0xdfff) ? undefined : String.fromCodePoint(point);
  }
  if (node.kind !== "sequence" && !(node.kind === "group" && node.index === undefined)) return undefined;
  const parts = childrenOf(node).map(literalOf);
  return parts.includes(undefined) ? undefined : parts.join("");
}

import { type CharSet, soleMember } from "../characters/char-set.ts";
import { isOptional, mayBeEmpty, type PatternNode, type Repeat, UNBOUNDED } from "../syntax/tree.ts";
import { commitsEachRound } from "./same-matches.ts";

export interface Translation {
  readonly regExp: RegExp;
  /** The RegExp's number for each of Java's groups: atomic groups take up numbers too. */
  readonly groupNumbers: readonly number[];
  readonly hasGroups: boolean;
}

const writePoint = (point: number): string => `\\u{${point.toString(16)}}`;

function writeSet(set: CharSet): string {
  const sole = soleMember(set);
  if (sole !== undefined) return writePoint(sole);
  return `[${set.map(([first, last]) => `${writePoint(first)}-${writePoint(last)}`).join("")}]`;
}

/** Writes the RegExp for a pattern that `findsSameMatches` has passed. */
export function translate(root: PatternNode): Translation {
  const groupNumbers = [0];
  let groupsWritten = 0;

  /** A lookahead is never re-entered, so consuming what it captured makes an atomic group. */
  function writeAtomic(writeBody: () => string): string {
    const number = ++groupsWritten;
    return `(?:(?=(${writeBody()}))\\${number})`;
  }

  function writeRounds(node: Repeat): string {
    const round = commitsEachRound(node) ? writeAtomic(() => write(node.body)) : write(node.body);
    const lazy = node.mode === "lazy";
    // A RegExp's ? refuses an empty round.
    if (isOptional(node) && mayBeEmpty(node.body)) return lazy ? `(?:|${round})` : `(?:${round}|)`;
    return `(?:${round}){${node.min},${node.max === UNBOUNDED ? "" : node.max}}${lazy ? "?" : ""}`;
  }

  function write(node: PatternNode): string {
    switch (node.kind) {
      case "set":
        return writeSet(node.set);
      case "anchor":
        return node.source;
      case "lineBreak":
        return "(?:\\r\\n|[\\n-\\r\\x85\\u2028\\u2029])";
      case "sequence":
        return node.items.map(write).join("");
      case "choice":
        return `(?:${node.options.map(write).join("|")})`;
      case "group":
        if (node.index === undefined) return write(node.body);
        groupNumbers[node.index] = ++groupsWritten;
        return `(${write(node.body)})`;
      case "atomic":
        return writeAtomic(() => write(node.body));
      case "lookahead":
      case "lookbehind":
        return `(?${node.kind === "lookbehind" ? "<" : ""}${node.negated ? "!" : "="}${write(node.body)})`;
      case "repeat":
        return node.mode === "possessive" ? writeAtomic(() => writeRounds(node)) : writeRounds(node);
      case "reference":
      case "previousEnd":
        throw new Error(`A RegExp has no equivalent of a ${node.kind} node.`);
    }
  }

  const regExp = new RegExp(write(root), "gu");
  return { regExp, groupNumbers, hasGroups: groupsWritten > 0 };
}

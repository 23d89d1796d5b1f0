import {
  childrenOf,
  isOptional,
  mayBeEmpty,
  type ParsedPattern,
  type PatternNode,
  type Repeat,
  someNode,
} from "../syntax/tree.ts";

/** V8 compiles on first use, by recursion, and slowly for large classes, so it gets only patterns of modest size. */
const MAX_WEIGHT = 1000;

/** Whether a RegExp finds its matches in the same places as Java. */
export const findsSameMatches = (root: PatternNode): boolean => weigh(root) <= MAX_WEIGHT && !someNode(root, differs);

/**
 * Java can stand between the halves of a surrogate pair, which a RegExp never does: to make an empty match, to look
 * behind, or to start a match that something forbids at the start of the pair.
 */
export function maySplitPairs({ root, stepsByCodePoint }: ParsedPattern): boolean {
  const forbids = (node: PatternNode): boolean =>
    (node.kind === "anchor" && node.insidePair) || (node.kind === "lookahead" && node.negated);
  return (
    mayBeEmpty(root) || someNode(root, (node) => node.kind === "lookbehind" || (!stepsByCodePoint && forbids(node)))
  );
}

function weigh(node: PatternNode): number {
  if (node.kind === "set") return 1 + node.set.length / 5;
  if (node.kind === "anchor") return 1 + node.source.length / 5;
  return childrenOf(node).reduce((sum, child) => sum + weigh(child), 3);
}

function differs(node: PatternNode): boolean {
  switch (node.kind) {
    // A reference to an unset group fails in Java and matches in a RegExp, which also lacks \G.
    case "reference":
    case "previousEnd":
      return true;
    // Java leaves a loop after an empty round; a RegExp looks for another way to match the round.
    case "repeat":
      return !isOptional(node) && mayBeEmpty(node.body);
    // A RegExp looks behind from right to left, and as far as it takes; Java's reach can overflow.
    case "lookbehind":
      return node.min < 0 || greatestLength(node.body) !== node.max || someNode(node.body, commits);
    default:
      return false;
  }
}

function greatestLength(node: PatternNode): number {
  if (node.kind === "lookahead" || node.kind === "lookbehind") return 0;
  if (node.kind === "set") return 1;
  if (node.kind === "lineBreak") return 2;
  const lengths = childrenOf(node).map(greatestLength);
  if (node.kind === "choice") return Math.max(...lengths);
  return lengths.reduce((sum, length) => sum + length, 0) * (node.kind === "repeat" ? node.max : 1);
}

/** Whether the node may keep its first way of matching, though it has others. */
const commits = (node: PatternNode): boolean =>
  node.kind === "atomic" || (node.kind === "repeat" && (node.mode === "possessive" || commitsEachRound(node)));

export const commitsEachRound = (node: Repeat): boolean =>
  !node.reentrant && someNode(node.body, ({ kind }) => kind === "lineBreak" || kind === "choice" || kind === "repeat");

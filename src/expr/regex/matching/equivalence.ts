import { childrenOf, isOptional, mayBeEmpty, type PatternNode, type Repeat, someNode } from "../syntax/tree.ts";

/** V8 compiles by recursion, and only on first use, so it gets no pattern that could exhaust the stack. */
const MAX_WEIGHT = 1000;

/** Whether a RegExp finds its matches in the same places as Java. */
export const findsSameMatches = (root: PatternNode): boolean => weigh(root) <= MAX_WEIGHT && !someNode(root, differs);

/** Java can stop between the halves of a surrogate pair, for an empty match or to look behind. A RegExp cannot. */
export const maySplitPairs = (root: PatternNode): boolean =>
  mayBeEmpty(root) || someNode(root, (node) => node.kind === "lookbehind");

function weigh(node: PatternNode): number {
  if (node.kind === "set") return 1 + node.set.length / 20;
  if (node.kind === "anchor") return 1 + node.source.length / 5;
  return childrenOf(node).reduce((sum, child) => sum + weigh(child), 1);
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

interface Surroundings {
  /** Some match may pass the node by. */
  readonly optional: boolean;
  readonly repeated: boolean;
  /** Java does not undo what is captured here when it backtracks. */
  readonly kept: boolean;
  readonly differs: boolean;
}

/** Whether a RegExp also gives each group the same text as Java. */
export const capturesSameText = (root: PatternNode): boolean =>
  capturesAgree(root, { optional: false, repeated: false, kept: false, differs: false });

function capturesAgree(node: PatternNode, around: Surroundings): boolean {
  const captures = node.kind === "group" && node.index !== undefined;
  if (captures && (around.differs || (around.kept && (around.optional || around.repeated)))) return false;
  const inside = surroundingsInside(node, around);
  if (node.kind === "repeat" && node.body.kind === "group" && !node.reentrant && node.mode !== "possessive") {
    // Java restores such a repeated group itself, unless an outer loop runs it again, but not the groups in it.
    return (
      !(node.body.index !== undefined && (around.differs || around.repeated || around.kept)) &&
      capturesAgree(node.body.body, inside)
    );
  }
  return childrenOf(node).every((child) => capturesAgree(child, inside));
}

function surroundingsInside(node: PatternNode, around: Surroundings): Surroundings {
  // A RegExp clears a loop's groups in each round; Java keeps those that the round passes by.
  const skippable = { ...around, optional: true, differs: around.differs || around.repeated };
  switch (node.kind) {
    case "choice":
      return skippable;
    case "repeat":
      return {
        ...(node.min === 0 ? skippable : around),
        repeated: around.repeated || node.max > 1,
        kept: around.kept || !node.reentrant,
      };
    case "atomic":
      return { ...around, kept: true };
    case "lookahead":
      return { ...around, kept: true, differs: around.differs || node.negated };
    case "lookbehind":
      return { ...around, differs: true };
    default:
      return around;
  }
}

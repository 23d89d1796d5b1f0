import { childrenOf, type PatternNode } from "../syntax/tree.ts";

interface Surroundings {
  /** Some match may pass the node by. */
  readonly optional: boolean;
  readonly repeated: boolean;
  /** Java does not undo what is captured here when it backtracks. */
  readonly kept: boolean;
  /** A group here may differ, whatever else is true. */
  readonly differs: boolean;
}

/** Whether a RegExp that finds the same matches as Java also gives each group the same text. */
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

import type { CharSet } from "../characters/char-set.ts";
import type { CaseRule } from "../characters/letter-case.ts";

/** A parsed pattern. Flags are already applied: each node means the same wherever it stands. */
export type PatternNode =
  | { readonly kind: "set"; readonly set: CharSet }
  | { readonly kind: "sequence"; readonly items: readonly PatternNode[] }
  | { readonly kind: "choice"; readonly options: readonly PatternNode[] }
  | { readonly kind: "group"; readonly index: number | undefined; readonly body: PatternNode }
  | { readonly kind: "atomic"; readonly body: PatternNode }
  | { readonly kind: "lookahead"; readonly negated: boolean; readonly body: PatternNode }
  | { readonly kind: "reference"; readonly index: number; readonly caseRule: CaseRule }
  | { readonly kind: "lineBreak" }
  | { readonly kind: "previousEnd" }
  | Anchor
  | Lookbehind
  | Repeat;

export interface Anchor {
  readonly kind: "anchor";
  /** The same condition, as RegExp source. */
  readonly source: string;
  /** Whether it holds between the halves of a surrogate pair, where a RegExp cannot be asked. */
  readonly insidePair: boolean;
}

export interface Lookbehind {
  readonly kind: "lookbehind";
  readonly negated: boolean;
  readonly body: PatternNode;
  readonly min: number;
  readonly max: number;
  /** Java counts the two lengths in UTF-16 units, unless an astral character is written here or later. */
  readonly countsCodePoints: boolean;
}

export interface Repeat {
  readonly kind: "repeat";
  readonly body: PatternNode;
  readonly min: number;
  readonly max: number;
  readonly mode: "greedy" | "lazy" | "possessive";
  /** Whether Java goes back into a finished round to try it another way. */
  readonly reentrant: boolean;
}

export interface ParsedPattern {
  readonly root: PatternNode;
  readonly groupCount: number;
  readonly groupNames: ReadonlyMap<string, number>;
  /** Java's search skips the middle of a surrogate pair only if the pattern may match an astral character. */
  readonly stepsByCodePoint: boolean;
}

/** The `max` of `*`, `+` and `{n,}`: Java's largest int. */
export const UNBOUNDED = 2 ** 31 - 1;

export const EMPTY: PatternNode = { kind: "sequence", items: [] };

export const isOptional = ({ min, max }: Pick<Repeat, "min" | "max">): boolean => min === 0 && max === 1;

export function childrenOf(node: PatternNode): readonly PatternNode[] {
  if (node.kind === "sequence") return node.items;
  if (node.kind === "choice") return node.options;
  return "body" in node ? [node.body] : [];
}

export const someNode = (node: PatternNode, test: (node: PatternNode) => boolean): boolean =>
  test(node) || childrenOf(node).some((child) => someNode(child, test));

export function mayBeEmpty(node: PatternNode): boolean {
  switch (node.kind) {
    case "set":
    case "lineBreak":
      return false;
    case "sequence":
    case "group":
    case "atomic":
      return childrenOf(node).every(mayBeEmpty);
    case "choice":
      return node.options.some(mayBeEmpty);
    case "repeat":
      return node.min === 0 || mayBeEmpty(node.body);
    default:
      return true;
  }
}

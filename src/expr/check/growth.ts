import { type DataType, VOID } from "../../types/data-type.ts";
import { type Limits, limitExceeded } from "../../types/limits.ts";
import type { Expr } from "../expr.ts";

interface Extent {
  readonly nodes: number;
  readonly depth: number;
}

/** Nodes allowed for each character of the longest expression. Only repeated doubling comes near it. */
const NODES_A_CHARACTER = 10;
const extents = new WeakMap<Expr | DataType, Extent>();

function extentOf<T extends Expr | DataType>(tree: T, children: (tree: T) => readonly T[]): Extent {
  const known = extents.get(tree);
  if (known) return known;
  const extent = { nodes: 1, depth: 0 };
  for (const child of children(tree)) {
    const { nodes, depth } = extentOf(child, children);
    extent.nodes += nodes;
    extent.depth = Math.max(extent.depth, depth + 1);
  }
  extents.set(tree, extent);
  return extent;
}

const operands = (expr: Expr): readonly Expr[] =>
  expr.kind === "call" ? expr.args : expr.kind === "lambda" ? [expr.body] : [];

function parts(type: DataType): readonly DataType[] {
  if (type.kind === "struct") return type.fields.map((field) => field.type);
  return type.kind === "array" ? [type.element] : type.kind === "map" ? [type.key, type.value] : [];
}

/**
 * `BETWEEN`, `CASE x` and `nullif` use an operand twice, and `struct(x, x)` uses a type twice. Nested, they
 * would make a tree that is small in memory but takes exponential time to walk.
 */
export function checkGrowth(expr: Expr, title: string, limits: Limits): void {
  const most = limits.maxExpressionLength * NODES_A_CHARACTER;
  // A column's own type is not of the expression's making.
  const type = extentOf(expr.kind === "column" ? VOID : expr.type, parts);
  if (type.depth > limits.maxExpressionDepth) throw limitExceeded(limits, "maxExpressionDepth");
  const isLong = type.nodes > limits.maxExpressionLength || title.length > most * NODES_A_CHARACTER;
  if (isLong || extentOf(expr, operands).nodes > most) {
    throw limitExceeded(
      limits,
      "maxExpressionLength",
      "It is too long once its lists and repeated parts are written out.",
    );
  }
}

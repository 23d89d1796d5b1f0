import { type Call, containsExpr, type Expr } from "./expr.ts";
import { compileJavaPattern } from "./regex/java-pattern.ts";
import { operatorNamed } from "./registry.ts";
import { literalText } from "./typing/arguments.ts";

/** Searching for plain text this short takes time in proportion to the subject. */
const SHORT_PATTERN = 64;

function isSafe(call: Call): boolean {
  const { safe = false } = operatorNamed(call.name);
  return typeof safe === "function" ? safe(call) : safe;
}

/** False only if `expr` raises `BAD_VALUE` for no row. */
export const canFail = (expr: Expr): boolean => containsExpr(expr, (inner) => inner.kind === "call" && !isSafe(inner));

function isPlainText(pattern: Expr): boolean {
  const source = literalText(pattern);
  return source !== undefined && source.length <= SHORT_PATTERN && compileJavaPattern(source).literal !== undefined;
}

/** Whether `expr` runs a regular expression that could run away. */
export const usesRegex = (expr: Expr): boolean =>
  containsExpr(
    expr,
    (inner) =>
      inner.kind === "call" && (operatorNamed(inner.name).patterns ?? []).some((i) => !isPlainText(inner.args[i])),
  );

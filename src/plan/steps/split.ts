import { call } from "../../expr/check/build.ts";
import { columnRef, type Expr, literal, type Variable } from "../../expr/expr.ts";
import { quotePattern } from "../../expr/regex/java-pattern.ts";
import { INT, STRING, typeName } from "../../types/data-type.ts";
import { badTransform, quoted } from "../../types/errors.ts";
import { limitExceeded } from "../../types/limits.ts";
import { operandOf, withResult } from "../operand.ts";
import type { Frame } from "../plan.ts";
import type { Optional, Planning } from "../planning.ts";

export interface Split {
  readonly column: string;
  readonly pattern?: Optional<string>;
  readonly separator?: Optional<string>;
  readonly limit?: Optional<number>;
  readonly trim?: Optional<boolean>;
  readonly as?: Optional<string>;
}

function patternOf({ pattern, separator }: Split, planning: Planning): string {
  const text = pattern ?? separator;
  if (typeof text !== "string" || typeof pattern === typeof separator) {
    throw badTransform("Give either `pattern`, a Java regular expression, or `separator`, plain text.");
  }
  if (text.length > planning.limits.maxExpressionLength) throw limitExceeded(planning.limits, "maxExpressionLength");
  if (typeof pattern !== "string") return text === "" ? "" : quotePattern(text);
  if (/^ *(\|+|\.+|[$^]) *$/.test(pattern)) {
    planning.warn(
      `The pattern ${quoted(pattern)} is a regular expression, where ${pattern.trim()[0]} has a special meaning. ` +
        `To split on that text, write separator: ${quoted(pattern)}.`,
    );
  }
  return pattern;
}

function trimmed(parts: Expr): Expr {
  const part: Variable = { kind: "variable", type: STRING, id: 0 };
  const lambda: Expr = { kind: "lambda", type: STRING, parameters: [part], body: call("trim", [part]) };
  return { kind: "call", type: parts.type, name: "transform", args: [parts, lambda] };
}

export function split(frame: Frame, input: Split, planning: Planning): Frame {
  const operand = operandOf(frame, input.column, planning);
  const { source } = operand;
  if (source.type.kind === "array" || source.type.kind === "map") {
    throw badTransform(
      `The column ${quoted(source.name)} is ${typeName(source.type)}, not a string. It can be exploded as it is.`,
    );
  }
  const pattern = literal(patternOf(input, planning), STRING);
  const parts = call("split", [columnRef(source), pattern, literal(input.limit ?? -1, INT)]);
  return withResult(operand, input.as, input.trim ? trimmed(parts) : parts, planning);
}

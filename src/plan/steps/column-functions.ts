import { call, jsonLiteral } from "../../expr/check/build.ts";
import { columnRef, type Expr, literal } from "../../expr/expr.ts";
import { type DataType, INT } from "../../types/data-type.ts";
import { operandOf, withResult } from "../operand.ts";
import type { Frame } from "../plan.ts";
import type { Optional, Planning } from "../planning.ts";
import { requestJson, typedLiteral } from "../request-json.ts";

// Steps that apply one function to one column.

interface OnColumn {
  readonly column: string;
  readonly as?: Optional<string>;
}

export interface Substring extends OnColumn {
  readonly start: number;
  readonly length?: Optional<number>;
}

export interface ArraySearch extends OnColumn {
  readonly value: unknown;
}

export interface ArrayRepeat extends OnColumn {
  readonly count: number;
}

/** The step that calls `name` with the column, and then with what `rest` gives. */
const calling =
  <Input extends OnColumn>(name: string, rest: (input: Input, type: DataType, planning: Planning) => Expr[]) =>
  (frame: Frame, input: Input, planning: Planning): Frame => {
    const operand = operandOf(frame, input.column, planning);
    const args = [columnRef(operand.source), ...rest(input, operand.source.type, planning)];
    return withResult(operand, input.as, call(name, args), planning);
  };

function sought({ value }: ArraySearch, type: DataType, { limits }: Planning): Expr[] {
  const json = requestJson(value, limits);
  // JSON has no dates, structs or long integers of its own, so those are read as the element's type.
  const isSpelt = type.kind === "array" && !/^(string|int|double|boolean)$/.test(type.element.kind);
  return [isSpelt && typeof json !== "number" ? typedLiteral(json, type.element) : jsonLiteral(json)];
}

export const substring = calling("substring", ({ start, length }: Substring) =>
  [start, length].flatMap((bound) => (typeof bound === "number" ? literal(bound, INT) : [])),
);
export const arrayContains = calling("array_contains", sought);
export const arrayPosition = calling("array_position", sought);
export const arrayRepeat = calling("array_repeat", ({ count }: ArrayRepeat) => [literal(count, INT)]);

import { call, jsonLiteral } from "../../expr/check/build.ts";
import { columnRef, type Expr, literal } from "../../expr/expr.ts";
import { INT } from "../../types/data-type.ts";
import type { Frame } from "../plan.ts";
import { columnOf, type Optional, type Planning, place } from "../planning.ts";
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

function apply(frame: Frame, input: OnColumn, name: string, args: readonly Expr[], planning: Planning): Frame {
  const source = columnOf(frame, input.column);
  return place(frame, source, input.as, call(name, [columnRef(source), ...args]), planning);
}

export function substring(frame: Frame, input: Substring, planning: Planning): Frame {
  const bounds = [input.start, input.length].flatMap((bound) => (typeof bound === "number" ? literal(bound, INT) : []));
  return apply(frame, input, "substring", bounds, planning);
}

const search =
  (name: string) =>
  (frame: Frame, input: ArraySearch, planning: Planning): Frame => {
    const { type } = columnOf(frame, input.column);
    const json = requestJson(input.value, planning.limits);
    // JSON has no dates, structs or long integers of its own, so those are read as the element's type.
    const isSpelt = type.kind === "array" && !/^(string|int|double|boolean)$/.test(type.element.kind);
    const value = isSpelt && typeof json !== "number" ? typedLiteral(json, type.element) : jsonLiteral(json);
    return apply(frame, input, name, [value], planning);
  };

export const arrayContains = search("array_contains");
export const arrayPosition = search("array_position");

export const arrayRepeat = (frame: Frame, input: ArrayRepeat, planning: Planning): Frame =>
  apply(frame, input, "array_repeat", [literal(input.count, INT)], planning);

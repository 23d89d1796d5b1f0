import { call } from "../expr/check/build.ts";
import { columnRef, type Expr, literal } from "../expr/expr.ts";
import { arrayOf, BOOLEAN, type DataType } from "../types/data-type.ts";
import { badTransform, within } from "../types/errors.ts";
import { limitExceeded } from "../types/limits.ts";
import { columnOf } from "./operand.ts";
import type { Frame } from "./plan.ts";
import type { Planning } from "./planning.ts";
import { requestJson, typedLiteral } from "./request-json.ts";

/** The `filter` argument, with columns under their real names. */
export type RowFilter =
  | { readonly all: readonly RowFilter[] }
  | { readonly any: readonly RowFilter[] }
  | { readonly not: RowFilter }
  | { readonly column: string; readonly operator: FilterOperator; readonly value: unknown };

/** Gives the operand as a literal of a type. */
type Given = (type: DataType) => Expr;
type Test = (column: Expr, operand: Given) => Expr;

/** Joins as a balanced tree, so that a long list is not a deep one. */
function joined(name: "and" | "or", parts: readonly Expr[]): Expr {
  if (parts.length <= 1) return parts[0] ?? literal(name === "and", BOOLEAN);
  const half = parts.length >> 1;
  return call(name, [joined(name, parts.slice(0, half)), joined(name, parts.slice(half))]);
}

const elementOf = (type: DataType): DataType =>
  type.kind === "array" ? type.element : type.kind === "map" ? type.key : type;

function each(operand: Given, type: DataType): Expr[] {
  const list = operand(arrayOf(type));
  return list.kind === "literal" && Array.isArray(list.value) ? list.value.map((value) => literal(value, type)) : [];
}

const binary =
  (name: string): Test =>
  (column, operand) =>
    call(name, [column, operand(elementOf(column.type))]);

const isIn: Test = (column, operand) => {
  const candidates = each(operand, column.type);
  return candidates.length > 0 ? call("in", [column, ...candidates]) : literal(false, BOOLEAN);
};

const containsEach =
  (name: "and" | "or"): Test =>
  (column, operand) => {
    const tests = each(operand, elementOf(column.type)).map((value) => call("array_contains", [column, value]));
    return joined(name, tests);
  };

const TESTS = {
  eq: binary("="),
  ne: binary("!="),
  lt: binary("<"),
  lte: binary("<="),
  gt: binary(">"),
  gte: binary(">="),
  in: isIn,
  notIn: (column, operand) => call("not", [isIn(column, operand)]),
  like: binary("like"),
  ilike: binary("ilike"),
  contains: (column, operand) => binary(column.type.kind === "array" ? "array_contains" : "contains")(column, operand),
  startsWith: binary("startswith"),
  endsWith: binary("endswith"),
  containsAny: containsEach("or"),
  containsAll: containsEach("and"),
  hasKey: binary("map_contains_key"),
  isNull: (column, operand) => {
    const wanted = operand(BOOLEAN);
    return call(wanted.kind === "literal" && wanted.value ? "isnull" : "isnotnull", [column]);
  },
} satisfies Record<string, Test>;

export type FilterOperator = keyof typeof TESTS;

function predicateOf(frame: Frame, filter: RowFilter, planning: Planning): Expr {
  const inner = (part: RowFilter): Expr => predicateOf(frame, part, planning);
  if ("all" in filter) return joined("and", filter.all.map(inner));
  if ("any" in filter) return joined("or", filter.any.map(inner));
  if ("not" in filter) return call("not", [inner(filter.not)]);
  const { column, operator, value } = filter;
  return within(`filter.${column}.${operator}`, () => {
    // Ignoring it would make a delete with a missing variable match every row.
    if (value === null) throw badTransform("Nothing compares with null. Use isNull: true, or leave this out.");
    const { limits } = planning;
    if (Array.isArray(value) && value.length > limits.maxPageRows)
      throw limitExceeded(limits, "maxPageRows", "Give a shorter list.");
    return TESTS[operator](columnRef(columnOf(frame, column)), (type) =>
      typedLiteral(requestJson(value, limits), type),
    );
  });
}

export function applyFilter(frame: Frame, filter: RowFilter, planning: Planning): Frame {
  return { ...frame, node: { kind: "filter", input: frame.node, predicate: predicateOf(frame, filter, planning) } };
}

import {
  BIGINT,
  containsType,
  type DataType,
  DOUBLE,
  isNested,
  isNumeric,
  isOrderable,
  typeName,
  VOID,
} from "../../types/data-type.ts";
import { badTransform } from "../../types/errors.ts";
import { narrowName } from "../../types/narrow-type.ts";
import { caster } from "../cast/caster.ts";
import { canCast, partsObey } from "../cast/rules.ts";
import { evaluateEarly, isSmallLiteral } from "../evaluate/constant.ts";

import { type Call, type Expr, literal } from "../expr.ts";
import { commonType, identical, widerType } from "./common-type.ts";

/** A call whose arguments are known to be right. */
export const callOf = (name: string, type: DataType, args: readonly Expr[]): Call => ({
  kind: "call",
  type,
  name,
  args,
});

/** `CAST(expr AS type)`, or `try_cast`. The cast of a literal is done at once, unless it fails. */
export function castTo(expr: Expr, type: DataType, name: "cast" | "try_cast" = "cast"): Expr {
  if (identical(expr.type, type)) return expr;
  if (!canCast(expr.type, type)) throw badTransform(`Cannot cast ${typeName(expr.type)} to ${narrowName(type)}.`);
  if (!isSmallLiteral(expr)) return callOf(name, type, [expr]);
  const value = evaluateEarly((runtime) => caster(expr.type, type, runtime, name === "try_cast")(expr.value));
  return value === undefined ? callOf(name, type, [expr]) : literal(value, type);
}

/** The one type that `what` brings all of `types` to. */
export function unifyTypes(what: string, types: readonly DataType[], unify: typeof commonType = commonType): DataType {
  return types.reduce((a, b) => {
    const type = unify(a, b);
    if (type) return type;
    throw badTransform(`${what} cannot mix ${typeName(a)} and ${typeName(b)}. Cast one to the other's type.`);
  }, VOID);
}

export function unified(what: string, exprs: readonly Expr[], unify: typeof commonType = commonType): Expr[] {
  const types = exprs.map((expr) => expr.type);
  const type = unifyTypes(what, types, unify);
  return exprs.map((expr) => castTo(expr, type));
}

export function requireOrderable(what: string, type: DataType): void {
  if (isOrderable(type)) return;
  const hasMap = containsType(type, ({ kind }) => kind === "map");
  const advice = hasMap ? "Use map_entries or to_json on the map first." : "Cast it to a plain type first.";
  throw badTransform(`${what} cannot compare values of type ${typeName(type)}. ${advice}`);
}

/** Whether two types differ at most in the names of fields and the scales of decimals. */
export const sameShape = (a: DataType, b: DataType): boolean =>
  isNested(a) && a.kind !== "variant" ? partsObey(a, b, sameShape) : a.kind === b.kind;

/** Text is read as its neighbour's type only at the top level, and the names of fields do not count. */
export function comparisonType(a: DataType, b: DataType): DataType | undefined {
  if (!isNested(a) && !isNested(b)) return commonType(a, b);
  return widerType(a, b) ?? (sameShape(a, b) ? a : undefined);
}

/** The type that a variant is read as, to compare it with `plain`. Reading 1.5 as an integer would make it equal 1. */
export function variantReading(plain: Expr): DataType {
  if (plain.kind === "literal" && typeof plain.value === "bigint" && plain.type.kind === "bigint") return BIGINT;
  return isNumeric(plain.type) ? DOUBLE : plain.type;
}

/** Operands brought to one type that has an order. A variant that holds another kind of value is read as null. */
export function comparable(what: string, exprs: readonly Expr[], unify: typeof commonType = comparisonType): Expr[] {
  const plain = exprs.find(({ type }) => type.kind !== "variant" && type.kind !== "void");
  const read = (expr: Expr): Expr =>
    plain && expr.type.kind === "variant" ? castTo(expr, variantReading(plain), "try_cast") : expr;
  const operands = unified(what, exprs.map(read), unify);
  requireOrderable(what, operands[0].type);
  return operands;
}

import { arrayOf, BIGINT, type DataType, INT, mapOf, STRING, VARIANT, VOID } from "../../types/data-type.ts";
import { badTransform } from "../../types/errors.ts";
import type { Limits } from "../../types/limits.ts";
import { fitsInt, isList, type Long, MapValue, type Value } from "../../types/value.ts";
import { typeHeld } from "../cast/variant.ts";
import { compile } from "../compile.ts";
import { type Callable, MANY } from "../definition.ts";
import { evaluateEarly, isSmallLiteral } from "../evaluate/constant.ts";
import { type Expr, literal } from "../expr.ts";
import { operatorNamed } from "../registry.ts";
import { Arguments } from "../typing/arguments.ts";
import { widerType } from "../typing/common-type.ts";

export { castTo } from "../typing/coerce.ts";
export { commonType } from "../typing/common-type.ts";

export function checkArity(callable: Callable & { signatures?: readonly string[] }, count: number): void {
  const [least, most] = callable.arity;
  if (count >= least && count <= most) return;
  const range = least === most ? `${least}` : most === MANY ? `at least ${least}` : `${least} to ${most}`;
  const usage = callable.signatures ? ` Write ${callable.signatures.join(" or ")}.` : "";
  const noun = range.endsWith(" 1") || range === "1" ? "argument" : "arguments";
  throw badTransform(`${callable.name} takes ${range} ${noun}, not ${count}.${usage}`);
}

/** A call of literals as its result, if that is cheap to find. A match could run away, so it never is. */
export function fold(expr: Expr, limits?: Limits): Expr {
  if (expr.kind !== "call" || operatorNamed(expr.name).patterns) return expr;
  if (!expr.args.every(isSmallLiteral)) return expr;
  const value = evaluateEarly((runtime) => compile(expr, runtime)([]), limits);
  return value === undefined ? expr : literal(value, expr.type);
}

/** A call of a function or an operator, checked and coerced as if it had been written. */
export function call(name: string, args: readonly Expr[]): Expr {
  const operator = operatorNamed(name);
  checkArity(operator, args.length);
  return fold(operator.check(new Arguments(operator.name, args)));
}

export const fieldOf = (struct: Expr, index: number): Expr => call("field", [struct, literal(index, INT)]);

function typeOfMembers(members: readonly Value[]): DataType {
  return members.reduce((type: DataType, member) => widerType(type, typeOfJson(member)) ?? VARIANT, VOID);
}

function typeOfJson(json: Value): DataType {
  if (json === null) return VOID;
  if (isList(json)) return arrayOf(typeOfMembers(json));
  if (json instanceof MapValue) return mapOf(STRING, typeOfMembers(json.values));
  const type = typeHeld(json);
  return type === BIGINT && fitsInt(json as Long) ? INT : type;
}

/** Integers become doubles where they share an array or an object with one. */
function conform(json: Value, type: DataType): Value {
  if (json === null || type.kind === "variant") return json;
  if (type.kind === "array") return (json as Value[]).map((element) => conform(element, type.element));
  if (type.kind !== "map") return type.kind === "double" ? Number(json) : json === 0 ? 0 : json;
  const { keys, values } = json as MapValue;
  return new MapValue(
    keys,
    values.map((value) => conform(value, type.value)),
  );
}

/** Parsed JSON as a literal of the narrowest type. An object is a map, and members of mixed kinds are variants. */
export function jsonLiteral(json: Value): Expr {
  const type = typeOfJson(json);
  return literal(conform(json, type), type);
}

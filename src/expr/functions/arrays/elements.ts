import { arrayOf, type DataType, typeName } from "../../../types/data-type.ts";
import { badTransform } from "../../../types/errors.ts";
import type { Call, Expr } from "../../expr.ts";
import type { Arguments } from "../../typing/arguments.ts";
import { castTo, requireOrderable, variantReading } from "../../typing/coerce.ts";
import { widerType } from "../../typing/common-type.ts";

/** The element type of the array that is a call's first argument. */
export function elementOf({ args: [{ type }] }: Call): DataType {
  return type.kind === "array" ? type.element : type;
}

export function sharedType(args: Arguments, element: DataType, other: DataType): DataType {
  const type = widerType(element, other) ?? (element.kind === "variant" ? element : undefined);
  if (type) return type;
  throw badTransform(
    `${args.name} cannot mix elements of type ${typeName(element)} with ${typeName(other)}. Cast one of them.`,
  );
}

/** The first argument, an array, and a value to put in it, with one element type. */
export function arrayAndElement(args: Arguments, index: number): [Expr, Expr] {
  const array = args.array(0);
  const type = sharedType(args, array.type.element, args.all[index].type);
  return [castTo(array, arrayOf(type)), castTo(args.all[index], type)];
}

/** An array, and a value to look for in it. */
export function arrayAndSought(args: Arguments): [Expr, Expr] {
  const [array, value] = [args.array(0), args.all[1]];
  if (array.type.element.kind === "variant" && value.type.kind !== "variant" && value.type.kind !== "void") {
    const type = variantReading(value);
    requireOrderable(args.name, type);
    return [castTo(array, arrayOf(type), "try_cast"), castTo(value, type)];
  }
  const pair = arrayAndElement(args, 1);
  requireOrderable(args.name, pair[1].type);
  return pair;
}

/** Two arrays with one element type that can be compared. */
export function twoArrays(args: Arguments): [Expr, Expr] {
  const [a, b] = [args.array(0), args.array(1)];
  const type = sharedType(args, a.type.element, b.type.element);
  requireOrderable(args.name, type);
  return [castTo(a, arrayOf(type)), castTo(b, arrayOf(type))];
}

export function orderableArray(args: Arguments): ReturnType<Arguments["array"]> {
  const array = args.arrayOrNull(0);
  requireOrderable(args.name, array.type);
  return array;
}

/** A call whose result has the type of its first argument. */
export const likeFirst = (args: Arguments, checked: readonly Expr[]): Call => args.call(checked[0].type, checked);

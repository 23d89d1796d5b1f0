import { type DataType, isIntegral, isNested, isNumeric } from "../../types/data-type.ts";
import { isDecimal, isSmallInt } from "../../types/narrow-type.ts";
import { identical, isDatetime } from "../typing/common-type.ts";
import { decimalFor, wholeDigits } from "../typing/decimal-type.ts";

type Rule = (from: DataType, to: DataType) => boolean;

/** Whether two nested types have the same shape, with `rule` holding for each pair of parts. */
export function partsObey(from: DataType, to: DataType, rule: Rule): boolean {
  if (from.kind === "array" && to.kind === "array") return rule(from.element, to.element);
  if (from.kind === "map" && to.kind === "map") return rule(from.key, to.key) && rule(from.value, to.value);
  if (from.kind !== "struct" || to.kind !== "struct" || from.fields.length !== to.fields.length) return false;
  return from.fields.every((field, i) => rule(field.type, to.fields[i].type));
}

/** Whether ANSI mode allows `CAST(from AS to)`. */
export function canCast(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || to.kind === "string" || to.kind === "variant") return true;
  if (to.kind === "void") return false;
  if (from.kind === "variant") return to.kind !== "map" || to.key.kind === "string";
  if (isNested(from) || isNested(to)) return partsObey(from, to, canCast);
  if (from.kind === to.kind || from.kind === "string" || (isDatetime(from) && isDatetime(to))) return true;
  const meetsNumbers = (type: DataType): boolean => isNumeric(type) || ["boolean", "timestamp"].includes(type.kind);
  return (isNumeric(from) && meetsNumbers(to)) || (meetsNumbers(from) && isNumeric(to));
}

function canAssign(from: DataType, to: DataType): boolean {
  if (from.kind === "void" || from.kind === "variant") return canCast(from, to);
  if (isNested(from)) return partsObey(from, to, canAssign);
  if (from.kind === to.kind || to.kind === "string") return true;
  return (isNumeric(from) && isNumeric(to)) || (isDatetime(from) && isDatetime(to));
}

/** Whether an argument of type `from` may stand where a function wants `to`. */
export const canCoerce: Rule = (from, to) => (from.kind === "string" && !isNested(to)) || canAssign(from, to);

/** Whether every value of `from` has a value in `to`. */
export function castIsSafe(from: DataType, to: DataType): boolean {
  if (identical(from, to) || from.kind === "void" || to.kind === "string" || to.kind === "variant") return true;
  if (isNested(from)) return partsObey(from, to, castIsSafe);
  if (isDecimal(to)) {
    const source = decimalFor(from);
    return source !== undefined && wholeDigits(source) + Number(source.scale > to.scale) <= wholeDigits(to);
  }
  if (isSmallInt(to)) return false;
  if (from.kind === "boolean" || to.kind === "boolean") return isNumeric(from) || isNumeric(to);
  if (to.kind === "double") return isNumeric(from);
  return (from.kind === "int" && isIntegral(to)) || (isDatetime(from) && isDatetime(to));
}

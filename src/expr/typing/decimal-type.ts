import type { DataType } from "../../types/data-type.ts";
import { type DecimalType, decimalOf, isDecimal, MAX_PRECISION } from "../../types/narrow-type.ts";
import type { Expr } from "../expr.ts";

const LEAST_SCALE = 6;

/** The decimal that holds every value of an exact numeric type. */
export function decimalFor(type: DataType): DecimalType | undefined {
  if (isDecimal(type)) return type;
  return type.kind === "int" ? decimalOf(10, 0) : type.kind === "bigint" ? decimalOf(20, 0) : undefined;
}

/** As `decimalFor`, but an integer literal takes only the digits that it has. */
export function decimalForOperand(expr: Expr): DecimalType | undefined {
  const type = decimalFor(expr.type);
  if (!type || isDecimal(expr.type) || expr.kind !== "literal" || expr.value === null) return type;
  return decimalOf(String(expr.value).replace("-", "").length, 0);
}

export const wholeDigits = ({ precision, scale }: DecimalType): number => precision - scale;

export const boundedDecimal = (precision: number, scale: number): DecimalType =>
  decimalOf(Math.min(precision, MAX_PRECISION), Math.min(scale, MAX_PRECISION));

export function widerDecimal(a: DecimalType, b: DecimalType): DecimalType {
  const whole = Math.max(wholeDigits(a), wholeDigits(b));
  const scale = Math.min(Math.max(a.scale, b.scale), MAX_PRECISION - whole);
  return decimalOf(whole + scale, scale);
}

/** Past 38 digits, Spark gives up digits of the fraction, but keeps six. */
function fitted(whole: number, scale: number): DecimalType {
  if (whole + scale <= MAX_PRECISION) return decimalOf(whole + scale, scale);
  return decimalOf(MAX_PRECISION, Math.max(MAX_PRECISION - whole, Math.min(scale, LEAST_SCALE)));
}

/** The type of `a operator b`. */
export function decimalResult(operator: string, a: DecimalType, b: DecimalType): DecimalType {
  const scale = Math.max(a.scale, b.scale);
  switch (operator) {
    case "*":
      return fitted(wholeDigits(a) + wholeDigits(b) + 1, a.scale + b.scale);
    case "/":
      return fitted(wholeDigits(a) + b.scale, Math.max(LEAST_SCALE, a.scale + b.precision + 1));
    case "%":
      return fitted(Math.min(wholeDigits(a), wholeDigits(b)), scale);
    default:
      return fitted(Math.max(wholeDigits(a), wholeDigits(b)) + 1, scale);
  }
}

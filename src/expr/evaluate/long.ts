import { badValue, type ReshapeError } from "../../types/errors.ts";
import { fitsLong, type Long, toLong } from "../../types/value.ts";

/** Gives undefined when the result does not fit 64 bits. */
type LongOperation = (a: Long, b: Long) => Long | undefined;

export const checkedLong = (value: bigint): Long | undefined => (fitsLong(value) ? toLong(value) : undefined);

// Each works in doubles while that is exact. Adding zero turns -0 into 0.

export function addLongs(a: Long, b: Long): Long | undefined {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a + b)) return a + b;
  return checkedLong(BigInt(a) + BigInt(b));
}

export const subtractLongs: LongOperation = (a, b) => addLongs(a, -b);

export function multiplyLongs(a: Long, b: Long): Long | undefined {
  if (typeof a === "number" && typeof b === "number" && Number.isSafeInteger(a * b)) return a * b + 0;
  return checkedLong(BigInt(a) * BigInt(b));
}

export function remainderOfLongs(a: Long, b: Long): Long {
  return typeof a === "number" && typeof b === "number" ? (a % b) + 0 : toLong(BigInt(a) % BigInt(b));
}

/** Rounds toward zero. */
export function divideLongs(a: Long, b: Long): Long | undefined {
  return typeof a === "number" && typeof b === "number" ? (a - (a % b)) / b + 0 : checkedLong(BigInt(a) / BigInt(b));
}

/** Rounds down. `b` is positive. */
export function floorDivide(a: Long, b: number): Long {
  const quotient = divideLongs(a, b) as Long;
  return remainderOfLongs(a, b) < 0 ? (addLongs(quotient, -1) as Long) : quotient;
}

export const overflow = (calculation: string, type: string, advice = ""): ReshapeError =>
  badValue(`${calculation} overflows ${type}.${advice && ` ${advice}`}`);

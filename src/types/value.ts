/**
 * A value means nothing without its type:
 *
 * | type             | value                                                          |
 * | ---------------- | -------------------------------------------------------------- |
 * | int, double      | number                                                         |
 * | bigint           | `Long`                                                         |
 * | date             | days since 1970                                                |
 * | timestamp        | microseconds since 1970, as a `Long`                           |
 * | array, struct    | the elements, or the fields by position                        |
 * | map              | `MapValue`                                                     |
 * | variant          | parsed JSON, each object being a `MapValue` with string keys   |
 */
export type Value = null | boolean | number | bigint | string | Uint8Array | readonly Value[] | MapValue;

/** A 64-bit integer: a number whenever that is exact, so that equal integers are `===`. */
export type Long = number | bigint;

/** Entries in stored order. A JavaScript object would reorder them, and a `Map` compares arrays by identity. */
export class MapValue {
  readonly keys: readonly Value[];
  readonly values: readonly Value[];

  constructor(keys: readonly Value[], values: readonly Value[]) {
    this.keys = keys;
    this.values = values;
  }
}

const LARGEST_EXACT = BigInt(Number.MAX_SAFE_INTEGER);

export const toLong = (value: bigint): Long =>
  value >= -LARGEST_EXACT && value <= LARGEST_EXACT ? Number(value) : value;

export const fitsLong = (value: bigint): boolean => BigInt.asIntN(64, value) === value;

export const fitsInt = (value: Long): boolean => value >= -2147483648 && value <= 2147483647;

/** `Array.isArray`, narrowing read-only arrays too. */
export const isList = (value: Value): value is readonly Value[] => Array.isArray(value);

/** A rough count of the bytes that a value takes on the heap. */
export function weigh(value: Value): number {
  if (typeof value === "string") return 24 + value.length * 2;
  if (value === null || typeof value !== "object") return 12;
  if (value instanceof Uint8Array) return 64 + value.length;
  if (value instanceof MapValue) return 24 + weigh(value.keys) + weigh(value.values);
  let bytes = 40;
  for (const element of value) bytes += weigh(element);
  return bytes;
}

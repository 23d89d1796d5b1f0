import { splitTimestamp, timestampAt } from "../../types/calendar.ts";
import type { DataType } from "../../types/data-type.ts";
import { isDecimal, isSmallInt } from "../../types/narrow-type.ts";
import { fitsInt, type Long, toLong, type Value } from "../../types/value.ts";
import { readDate, readTimestamp } from "../datetime/from-text.ts";
import { floorDivide } from "../evaluate/long.ts";
import { fitDecimal } from "../evaluate/rounding.ts";
import { readBoolean, readDecimal, readDouble, readLong } from "./from-text.ts";

/** Gives undefined for a value that does not fit. */
export type Attempt<T extends Value = Value> = (value: never) => T | undefined;

const same = <T>(value: T): T => value;

/** Drops the fraction. Java lets 2^63, which is how a double holds the largest bigint, stand for that. */
export function truncateToLong(value: number): Long | undefined {
  if (Math.abs(value) <= Number.MAX_SAFE_INTEGER) return Math.trunc(value) + 0;
  if (value === 2 ** 63) return 2n ** 63n - 1n;
  return Math.abs(value) <= 2 ** 63 ? BigInt(value) : undefined;
}

function longFrom({ kind }: DataType): Attempt<Long> {
  if (kind === "string") return readLong;
  if (kind === "double") return truncateToLong;
  if (kind === "timestamp") return (micros: Long) => floorDivide(micros, 1e6);
  return kind === "boolean" ? Number : same;
}

function doubleFrom({ kind }: DataType, to: DataType): Attempt<number> {
  if (kind === "string") return isDecimal(to) ? readDecimal : readDouble;
  return kind === "timestamp" ? (micros: Long) => Number(micros) / 1e6 : Number;
}

/** Spark's conversion of seconds stops at the ends of the range rather than overflowing. */
function secondsToTimestamp(seconds: Long): Long {
  const micros = BigInt(seconds) * 1_000_000n;
  return micros >= 2n ** 63n ? 2n ** 63n - 1n : micros < -(2n ** 63n) ? -(2n ** 63n) : toLong(micros);
}

function timestampFrom(from: DataType): Attempt {
  if (from.kind === "string") return readTimestamp;
  if (from.kind === "date") return (days: number) => timestampAt(days, 0);
  if (isDecimal(from) && from.scale <= 6) return (seconds: number) => truncateToLong(Math.round(seconds * 1e6));
  return from.kind === "double" ? (seconds: number) => truncateToLong(seconds * 1e6) : secondsToTimestamp;
}

function chain<T extends Value>(first: Attempt<T>, second: (value: T) => Value | undefined): Attempt {
  return (value) => {
    const between = first(value);
    return between === undefined ? undefined : second(between);
  };
}

/** The cast between two types that are not nested, to any but a string. */
export function scalarCast(from: DataType, to: DataType): Attempt {
  if (isDecimal(to)) {
    const isNull = (value: number): boolean => from.kind === "double" && !Number.isFinite(value);
    return chain(doubleFrom(from, to), (value) => (isNull(value) ? null : fitDecimal(value, to)));
  }
  if (isSmallInt(to)) {
    const bound = 2 ** (to.bits - 1);
    return chain(longFrom(from), (value) => (value >= -bound && value < bound ? value : undefined));
  }
  if (from.kind === to.kind) return same;
  switch (to.kind) {
    case "int":
      return chain(longFrom(from), (value) => (fitsInt(value) ? value : undefined));
    case "bigint":
      return longFrom(from);
    case "double":
      return doubleFrom(from, to);
    case "boolean":
      return from.kind === "string" ? readBoolean : (value: Long) => value !== 0;
    case "date":
      return from.kind === "string" ? readDate : (micros: Long) => splitTimestamp(micros).days;
    case "timestamp":
      return timestampFrom(from);
    default:
      return (text: string) => Buffer.from(text);
  }
}

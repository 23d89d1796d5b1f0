import { civilFromDays, daysFromCivil, MICROS_PER_DAY, splitTimestamp, timestampAt } from "../../types/calendar.ts";
import { BIGINT, STRING, type StructType, structOf } from "../../types/data-type.ts";
import type { Long } from "../../types/value.ts";
import { addLongs, multiplyLongs } from "../evaluate/long.ts";
import type { Expr } from "../expr.ts";

/** Months differ in length, and whole days keep a date a date, so neither is turned into microseconds. */
type BaseUnit = "MONTH" | "DAY" | "MICROSECOND";
export type Interval = readonly [unit: BaseUnit, amount: number];

/** The type of an `INTERVAL` literal. No column has it: one is only added to a date, or steps a `sequence`. */
export const INTERVAL: StructType = structOf([
  { name: "unit", type: STRING },
  { name: "amount", type: BIGINT },
]);

export const UNITS: ReadonlyMap<string, Interval> = new Map<string, Interval>([
  ["YEAR", ["MONTH", 12]],
  ["QUARTER", ["MONTH", 3]],
  ["MONTH", ["MONTH", 1]],
  ["WEEK", ["DAY", 7]],
  ["DAY", ["DAY", 1]],
  ["HOUR", ["MICROSECOND", 3_600_000_000]],
  ["MINUTE", ["MICROSECOND", 60_000_000]],
  ["SECOND", ["MICROSECOND", 1_000_000]],
  ["MILLISECOND", ["MICROSECOND", 1_000]],
  ["MICROSECOND", ["MICROSECOND", 1]],
]);

export const intervalIn = (expr: Expr | undefined): Interval | undefined =>
  expr?.kind === "literal" && expr.type === INTERVAL ? (expr.value as Interval) : undefined;

/** The same day of a later month, or that month's last day. */
export function addMonths(days: number, months: number): number {
  const { year, month, day } = civilFromDays(days);
  const count = year * 12 + month - 1 + months;
  const firstOf = (n: number): number =>
    daysFromCivil({ year: Math.floor(n / 12), month: n - Math.floor(n / 12) * 12 + 1, day: 1 });
  return Math.min(firstOf(count) + day, firstOf(count + 1)) - 1;
}

/** `timestamp` plus `times` the interval, or undefined if that overflows. */
export function addInterval(timestamp: Long, [unit, amount]: Interval, times: Long): Long | undefined {
  const total = multiplyLongs(times, unit === "DAY" ? amount * MICROS_PER_DAY : amount);
  if (total === undefined || unit !== "MONTH") return total === undefined ? undefined : addLongs(timestamp, total);
  if (Math.abs(Number(total)) > 2 ** 31) return undefined;
  const { days, micros } = splitTimestamp(timestamp);
  return addLongs(timestampAt(addMonths(days, Number(total)), 0), micros);
}

import { type Long, toLong } from "./value.ts";

export const MICROS_PER_DAY = 86_400_000_000;

/** A day of the proleptic Gregorian calendar, which Spark uses. Months and days count from 1. */
export interface CivilDate {
  readonly year: number;
  readonly month: number;
  readonly day: number;
}

const DAYS_PER_400_YEARS = 146_097;
const CYCLE_START = 10_957; // 2000-01-01

// The calendar repeats every 400 years, so `Date` is asked only about 2000 to 2399, and any year works.
export function daysFromCivil({ year, month, day }: CivilDate): number {
  const cycles = Math.floor((year - 2000) / 400);
  return Date.UTC(year - cycles * 400, month - 1, day) / 86_400_000 + cycles * DAYS_PER_400_YEARS;
}

export function civilFromDays(days: number): CivilDate {
  const cycles = Math.floor((days - CYCLE_START) / DAYS_PER_400_YEARS);
  const date = new Date((days - cycles * DAYS_PER_400_YEARS) * 86_400_000);
  return { year: date.getUTCFullYear() + cycles * 400, month: date.getUTCMonth() + 1, day: date.getUTCDate() };
}

/** The day's number, or undefined for a day such as 30 February. */
export function validDays(date: CivilDate): number | undefined {
  if (date.month < 1 || date.month > 12 || date.day < 1 || date.day > 31) return undefined;
  const days = daysFromCivil(date);
  return date.day <= 28 || civilFromDays(days).day === date.day ? days : undefined;
}

/** The timestamp `micros` after the start of a day. */
export function timestampAt(days: number, micros: number): Long {
  if (Math.abs(days) < 100_000) return days * MICROS_PER_DAY + micros;
  return toLong(BigInt(days) * BigInt(MICROS_PER_DAY) + BigInt(micros));
}

/** A timestamp's day, and the microseconds into that day. */
export function splitTimestamp(timestamp: Long): { days: number; micros: number } {
  const rest = typeof timestamp === "number" ? timestamp % MICROS_PER_DAY : Number(timestamp % BigInt(MICROS_PER_DAY));
  const micros = rest < 0 ? rest + MICROS_PER_DAY : rest + 0;
  return { days: Math.round((Number(timestamp) - micros) / MICROS_PER_DAY) + 0, micros };
}

const pad = (value: number, width: number): string => String(value).padStart(width, "0");

/** `2024-02-29` */
export function formatDate(days: number): string {
  const { year, month, day } = civilFromDays(days);
  const sign = year < 0 ? "-" : year > 9999 ? "+" : "";
  return `${sign}${pad(Math.abs(year), 4)}-${pad(month, 2)}-${pad(day, 2)}`;
}

/** A timestamp as `2024-02-29`, `23:59:59` and six digits of fraction. */
export function timestampParts(timestamp: Long): { date: string; time: string; fraction: string } {
  const { days, micros } = splitTimestamp(timestamp);
  const seconds = Math.floor(micros / 1e6);
  const time = `${pad(Math.floor(seconds / 3600), 2)}:${pad(Math.floor(seconds / 60) % 60, 2)}:${pad(seconds % 60, 2)}`;
  return { date: formatDate(days), time, fraction: pad(micros % 1e6, 6) };
}

/** `2024-02-29T23:59:59.000Z`, with six digits of fraction only when three would lose some. */
export function formatTimestamp(timestamp: Long): string {
  const { date, time, fraction } = timestampParts(timestamp);
  return `${date}T${time}.${fraction.endsWith("000") ? fraction.slice(0, 3) : fraction}Z`;
}

const ISO =
  /^(\d{4}|[+-]\d{4,6})-(\d\d)-(\d\d)(?:[T ](\d\d):(\d\d)(?::(\d\d)(?:\.(\d{1,9}))?)? ?(?:Z|UTC|([+-])(\d\d)(?::?(\d\d))?)?)?$/;

/** Reads ISO 8601 as SQLite and most programs store it. Without a zone, the time is UTC. */
export function parseIsoTimestamp(text: string): Long | undefined {
  const match = ISO.exec(text);
  if (!match) return undefined;
  const [, year, month, day, hour = 0, minute = 0, second = 0, fraction = "", sign, zoneHours = 0, zoneMinutes = 0] =
    match;
  const days = validDays({ year: +year, month: +month, day: +day });
  if (days === undefined || +hour > 23 || +minute > 59 || +second > 59) return undefined;
  const zone = (sign === "-" ? -1 : 1) * (+zoneHours * 60 + +zoneMinutes);
  const seconds = (+hour * 60 + +minute - zone) * 60 + +second;
  return timestampAt(days, seconds * 1e6 + Number(fraction.padEnd(6, "0").slice(0, 6)));
}

/** Reads `2024-02-29`, or a timestamp at midnight. Any other time of day would be lost, so it is not a date. */
export function parseIsoDate(text: string): number | undefined {
  const timestamp = parseIsoTimestamp(text);
  if (timestamp === undefined) return undefined;
  const { days, micros } = splitTimestamp(timestamp);
  return micros === 0 ? days : undefined;
}

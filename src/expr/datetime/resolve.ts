import { civilFromDays, daysFromCivil, validDays } from "../../types/calendar.ts";
import type { Long } from "../../types/value.ts";
import { momentIn, UTC, type Zone } from "./zones.ts";

/** What a datetime pattern has read. */
export interface Fields {
  /** By pattern letter. `S` is in nanoseconds. */
  numbers: Record<string, number | undefined>;
  zone: Zone | undefined;
}

type Numbers = Fields["numbers"];

const MAX_YEAR = 300_000;
const RANGES = Object.entries({ H: [0, 23], k: [1, 24], K: [0, 11], h: [1, 12], m: [0, 59], s: [0, 59], D: [1, 366] });

function resolveDay({ G: era, y: written = 1970, M: month, d: day, D: dayOfYear }: Numbers): number | undefined {
  const year = era === 0 ? 1 - written : written;
  if (Math.abs(year) > MAX_YEAR || (era !== undefined && written < 1)) return undefined;
  if (dayOfYear === undefined) return validDays({ year, month: month ?? 1, day: day ?? 1 });
  const days = daysFromCivil({ year, month: 1, day: 1 }) + dayOfYear - 1;
  const date = civilFromDays(days);
  return date.year === year && date.month === (month ?? date.month) && date.day === (day ?? date.day)
    ? days
    : undefined;
}

function resolveHour({ H, k, K, h, a: half }: Numbers): number | undefined {
  const ofDay = H ?? (k === undefined ? undefined : k % 24);
  const ofHalf = K ?? (h === undefined ? undefined : h % 12);
  if (ofDay === undefined) return (ofHalf ?? 0) + 12 * (half ?? 0);
  const agrees = (ofHalf ?? ofDay % 12) === ofDay % 12 && (half === undefined || half === Math.floor(ofDay / 12));
  return agrees ? ofDay : undefined;
}

/** The moment that the fields name, unless one is out of range or they contradict each other. */
export function resolveFields({ numbers, zone = UTC }: Fields): Long | undefined {
  for (const [letter, [least, most]] of RANGES) {
    const value = numbers[letter] ?? least;
    if (value < least || value > most) return undefined;
  }
  const [days, hour] = [resolveDay(numbers), resolveHour(numbers)];
  if (days === undefined || hour === undefined) return undefined;
  const { m: minute = 0, s: second = 0, S: nanos = 0 } = numbers;
  return momentIn(zone, days, ((hour * 60 + minute) * 60 + second) * 1e6 + Math.floor(nanos / 1000));
}

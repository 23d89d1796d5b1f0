import { type CivilDate, civilFromDays, daysFromCivil, splitTimestamp } from "../../types/calendar.ts";
import type { Long } from "../../types/value.ts";
import { erasFor, HALF_DAYS, MONTHS, namesFor, WEEKDAYS, weekdayOf } from "./names.ts";
import { fieldsIn, isField, type PatternField, type PatternPart, parsePattern } from "./pattern.ts";

interface Moment extends CivilDate {
  readonly days: number;
  readonly micros: number;
}

type Writer = (moment: Moment) => string;

const QUARTERS = ["1st quarter", "2nd quarter", "3rd quarter", "4th quarter"];

const hourOf = ({ micros }: Moment): number => Math.floor(micros / 3_600_000_000);
const quarterOf = ({ month }: Moment): number => Math.ceil(month / 3);

const NUMBERS: Readonly<Record<string, (moment: Moment) => number>> = {
  M: ({ month }) => month,
  L: ({ month }) => month,
  Q: quarterOf,
  q: quarterOf,
  d: ({ day }) => day,
  D: ({ days, year }) => days - daysFromCivil({ year, month: 1, day: 1 }) + 1,
  F: ({ day }) => ((day - 1) % 7) + 1,
  H: hourOf,
  k: (moment) => hourOf(moment) || 24,
  K: (moment) => hourOf(moment) % 12,
  h: (moment) => hourOf(moment) % 12 || 12,
  m: ({ micros }) => Math.floor(micros / 60_000_000) % 60,
  s: ({ micros }) => Math.floor(micros / 1_000_000) % 60,
};

/** UTC, as each count of each zone letter writes it. */
const ZONES: Readonly<Record<string, readonly string[]>> = {
  V: ["", "UTC"],
  z: ["UTC", "UTC", "UTC", "Coordinated Universal Time"],
  O: ["GMT", "", "", "GMT"],
  X: ["Z", "Z", "Z", "Z", "Z"],
  x: ["+00", "+0000", "+00:00", "+0000", "+00:00"],
  Z: ["+0000", "+0000", "+0000", "GMT", "Z"],
};

const pad = (value: number, width: number): string => String(value).padStart(width, "0");

function yearText(year: number, count: number): string {
  if (count === 2) return pad(Math.abs(year) % 100, 2);
  const digits = pad(Math.abs(year), count);
  return (year < 0 ? "-" : count >= 4 && digits.length > count ? "+" : "") + digits;
}

function fieldWriter({ letter, count }: PatternField, hasEra: boolean): Writer {
  const named =
    (names: readonly string[], index: (moment: Moment) => number): Writer =>
    (moment) =>
      names[index(moment)];
  if (letter in ZONES) return () => ZONES[letter][count - 1];
  if (letter === "y") return ({ year }) => yearText(hasEra && year < 1 ? 1 - year : year, count);
  if (letter === "S") return ({ micros }) => `${pad(micros % 1e6, 6)}000`.slice(0, count);
  if (letter === "G") return named(erasFor(count), ({ year }) => Number(year > 0));
  if (letter === "E") return named(namesFor(WEEKDAYS, count), ({ days }) => weekdayOf(days));
  if (letter === "a") return named(HALF_DAYS, (moment) => Number(hourOf(moment) >= 12));
  if (count < 3 || letter === "D") return (moment) => pad(NUMBERS[letter](moment), count);
  if (letter === "M" || letter === "L") return named(namesFor(MONTHS, count), ({ month }) => month - 1);
  return count === 3 ? (moment) => `Q${quarterOf(moment)}` : named(QUARTERS, (moment) => quarterOf(moment) - 1);
}

function writersFor(parts: readonly PatternPart[], hasEra: boolean): Writer[] {
  return parts.flatMap((part) => {
    if (typeof part === "string") return [() => part];
    return isField(part) ? [fieldWriter(part, hasEra)] : writersFor(part, hasEra);
  });
}

/** Writes timestamps by a pattern, in UTC. */
export function timestampFormatter(pattern: string): (timestamp: Long) => string {
  const parts = parsePattern(pattern);
  const hasEra = fieldsIn(parts).some(({ letter }) => letter === "G");
  const writers = writersFor(parts, hasEra);
  return (timestamp) => {
    const { days, micros } = splitTimestamp(timestamp);
    const { year, month, day } = civilFromDays(days);
    const moment = { year, month, day, days, micros };
    let text = "";
    for (const write of writers) text += write(moment);
    return text;
  };
}

import { type CivilDate, civilFromDays, daysFromCivil, splitTimestamp } from "../../types/calendar.ts";
import { badTransform } from "../../types/errors.ts";
import type { Long } from "../../types/value.ts";
import { erasFor, HALF_DAYS, MONTHS, namesFor, WEEKDAYS, weekdayOf } from "./names.ts";
import { fieldsIn, isField, type PatternField, type PatternPart, parsePattern } from "./pattern.ts";
import { type NamedZone, UTC } from "./zones.ts";

interface Moment extends CivilDate {
  readonly days: number;
  readonly micros: number;
  /** The seconds by which its zone is ahead of UTC. */
  readonly offset: number;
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

const pad = (value: number, width: number): string => String(value).padStart(width, "0");

function yearText(year: number, count: number): string {
  if (count === 2) return pad(Math.abs(year) % 100, 2);
  const digits = pad(Math.abs(year), count);
  return (year < 0 ? "-" : count >= 4 && digits.length > count ? "+" : "") + digits;
}

/** An offset from UTC, as each count of each of Java's offset letters writes it. */
function offsetText(offset: number, letter: string, count: number): string {
  if (letter === "Z")
    return count < 4 ? offsetText(offset, "x", 2) : offsetText(offset, count === 4 ? "O" : "X", count);
  const size = Math.abs(offset);
  const [hours, minutes, seconds] = [size / 3600, (size / 60) % 60, size % 60].map((part) => pad(Math.floor(part), 2));
  const sign = offset < 0 ? "-" : "+";
  if (offset === 0 && letter !== "x") return letter === "O" ? "GMT" : "Z";
  const hasSeconds = seconds !== "00" && (count > 3 || letter === "O");
  const rest = [...(count > 1 || minutes !== "00" || hasSeconds ? [minutes] : []), ...(hasSeconds ? [seconds] : [])];
  if (letter === "O") return `GMT${sign}${[count === 1 ? Number(hours) : hours, ...rest].join(":")}`;
  return sign + [hours, ...rest].join(count === 3 || count === 5 ? ":" : "");
}

function zoneWriter({ name }: NamedZone, letter: string, count: number): Writer {
  if (letter === "z" && name !== "UTC") throw badTransform("The pattern letter z names only UTC here. Use XXX or VV.");
  return () => (count === 4 ? "Coordinated Universal Time" : name);
}

function fieldWriter({ letter, count }: PatternField, hasEra: boolean, zone: NamedZone): Writer {
  const named =
    (names: readonly string[], index: (moment: Moment) => number): Writer =>
    (moment) =>
      names[index(moment)];
  if (letter === "V" || letter === "z") return zoneWriter(zone, letter, count);
  if ("OXxZ".includes(letter)) return ({ offset }) => offsetText(offset, letter, count);
  if (letter === "y") return ({ year }) => yearText(hasEra && year < 1 ? 1 - year : year, count);
  if (letter === "S") return ({ micros }) => `${pad(micros % 1e6, 6)}000`.slice(0, count);
  if (letter === "G") return named(erasFor(count), ({ year }) => Number(year > 0));
  if (letter === "E") return named(namesFor(WEEKDAYS, count), ({ days }) => weekdayOf(days));
  if (letter === "a") return named(HALF_DAYS, (moment) => Number(hourOf(moment) >= 12));
  if (count < 3 || letter === "D") return (moment) => pad(NUMBERS[letter](moment), count);
  if (letter === "M" || letter === "L") return named(namesFor(MONTHS, count), ({ month }) => month - 1);
  return count === 3 ? (moment) => `Q${quarterOf(moment)}` : named(QUARTERS, (moment) => quarterOf(moment) - 1);
}

function writersFor(parts: readonly PatternPart[], hasEra: boolean, zone: NamedZone): Writer[] {
  return parts.flatMap((part) => {
    if (typeof part === "string") return [() => part];
    return isField(part) ? [fieldWriter(part, hasEra, zone)] : writersFor(part, hasEra, zone);
  });
}

/** Writes timestamps by a pattern, as a zone's clocks show them. */
export function timestampFormatter(
  pattern: string,
  zone: NamedZone = { name: "UTC", zone: UTC },
): (timestamp: Long) => string {
  const parts = parsePattern(pattern);
  const hasEra = fieldsIn(parts).some(({ letter }) => letter === "G");
  const writers = writersFor(parts, hasEra, zone);
  return (timestamp) => {
    const offset = zone.zone(Math.floor(Number(timestamp) / 1e6));
    const { days, micros } = splitTimestamp(offset === 0 ? timestamp : BigInt(timestamp) + BigInt(offset * 1e6));
    const { year, month, day } = civilFromDays(days);
    const moment = { year, month, day, days, micros, offset };
    let text = "";
    for (const write of writers) text += write(moment);
    return text;
  };
}

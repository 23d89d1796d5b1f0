import { parseIsoTimestamp } from "../../types/calendar.ts";
import type { Long } from "../../types/value.ts";
import type { DateOrder } from "../options.ts";

const MONTHS = "january february march april may june july august september october november december".split(" ");

const WEEKDAY = /^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? /i;
const TIME =
  /(?:T|,? +(?:at )?)(\d\d?):(\d\d)(?::(\d\d)(?:[.,](\d+))?)?\s?(?:([ap])\.?m\.?)? ?(?:Z|UTC|GMT)?([+-]\d\d(?::?\d\d)?)?$/i;
const YEAR_FIRST = /^(\d{4})(?:([-/.])(\d\d?)\2(\d\d?)|年(\d\d?)月(\d\d?)日)$/;
const YEAR_LAST = /^(\d\d?)([-/.])(\d\d?)\2(\d{4}|\d\d)$/;
const DAY_THEN_NAME = /^(?<day>\d\d?)(?:st|nd|rd|th|\.)?[ /-](?<name>[a-z]{3,9})[.,]?[ /-](?<year>\d{4}|\d\d)$/i;
const NAME_THEN_DAY = /^(?<name>[a-z]{3,9})\.? (?<day>\d\d?)(?:st|nd|rd|th)?,? (?<year>\d{4})$/i;

const two = (digits: string | number): string => String(digits).padStart(2, "0");

/** Two-digit years run from 1969 to 2068, as in POSIX. */
function iso(year: string, month: string | number, day: string): string {
  const century = year.length > 2 ? "" : Number(year) < 69 ? "20" : "19";
  return `${century}${two(year)}-${two(month)}-${two(day)}`;
}

function numericDay([, first, separator, second, last]: RegExpExecArray, order: DateOrder): string | undefined {
  if (order === "ymd") return last.length === 2 ? iso(first, second, last) : undefined;
  // `1.2.10` is a version and `20-10-05` a bank code, and no country puts the month first between dots.
  const isCode = last.length === 2 && separator !== "/" && (separator === "-" || first.length + second.length < 4);
  if (isCode || (separator === "." && order === "mdy")) return undefined;
  return order === "dmy" ? iso(last, second, first) : iso(last, first, second);
}

function isoDay(text: string, order: DateOrder): string | undefined {
  const yearFirst = YEAR_FIRST.exec(text);
  if (yearFirst) return iso(yearFirst[1], yearFirst[3] ?? yearFirst[5], yearFirst[4] ?? yearFirst[6]);
  const yearLast = YEAR_LAST.exec(text);
  if (yearLast) return numericDay(yearLast, order);
  const named = (DAY_THEN_NAME.exec(text) ?? NAME_THEN_DAY.exec(text))?.groups;
  return (
    named && iso(named.year, MONTHS.findIndex((month) => month.startsWith(named.name.toLowerCase())) + 1, named.day)
  );
}

function isoTime([, hour, minute, second = "00", fraction = "0", half, zone = ""]: RegExpExecArray): string {
  const hours = half && Number(hour) <= 12 ? (Number(hour) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : hour;
  return `T${two(hours)}:${minute}:${second}.${fraction}${zone}`;
}

/** A date, with or without a time, in any common spelling, as a timestamp. `order` settles `01/02/2024`. */
export function parseDate(text: string, order: DateOrder): Long | undefined {
  const exact = parseIsoTimestamp(text);
  if (exact !== undefined || text.length > 60) return exact;
  const time = TIME.exec(text);
  const day = isoDay(text.slice(0, time?.index).replace(WEEKDAY, ""), order);
  return day === undefined ? undefined : parseIsoTimestamp(day + (time ? isoTime(time) : ""));
}

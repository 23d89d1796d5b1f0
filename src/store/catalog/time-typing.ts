import { parseIsoDate, parseIsoTimestamp } from "../../types/calendar.ts";
import { DATE, TIMESTAMP } from "../../types/data-type.ts";
import type { Encoding, Raw, StoredColumn } from "../stored-table.ts";

export type Typing = Pick<StoredColumn, "type" | "encoding" | "textSample" | "irregular">;

/** How SQLite's own CURRENT_TIMESTAMP writes a time. */
const SQLITE_TIME = "1970-01-01 00:00:00";
const SECONDS_TO_2200 = 7.3e9;
const DIGITS_OF_A_DATE = /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])([01]\d|2[0-3])([0-5]\d){1,2}$/;

/** The unit that makes the middle one of some numbers a likely time. A year, or 20190402103000, has none. */
function unitOf(counts: readonly number[]): Encoding | undefined {
  if (counts.every((count) => count > 1.7e6 && count < 5.4e6)) return "julian";
  const middle = counts.map(Math.abs).sort((a, b) => a - b)[counts.length >> 1];
  if (middle < 1e8 || counts.every((count) => DIGITS_OF_A_DATE.test(String(count)))) return undefined;
  return middle < SECONDS_TO_2200 ? "seconds" : middle < SECONDS_TO_2200 * 1000 ? "milliseconds" : undefined;
}

const textsOf = (values: readonly Raw[]): string[] => values.filter((value) => typeof value === "string");

/** How a column that is known to hold timestamps spells them. */
export function timestampTyping(values: readonly Raw[]): Typing {
  const texts = textsOf(values);
  const counts = values.filter((value) => typeof value === "number");
  if (counts.length === 0)
    return { type: TIMESTAMP, encoding: "plain", textSample: texts.find((text) => text.length > 10) ?? SQLITE_TIME };
  return { type: TIMESTAMP, encoding: unitOf(counts) ?? "seconds", irregular: texts.length > 0 };
}

/** The typing of a column whose SQL type says that it holds times, if its values bear that out. */
export function timeTyping(sqlType: string, values: readonly Raw[]): Typing | undefined {
  const texts = textsOf(values);
  const counts = values.filter((value) => typeof value === "number");
  if (!/DATE|TIMESTAMP/i.test(sqlType) || texts.length + counts.length < values.length) return undefined;
  if (texts.some((text) => parseIsoTimestamp(text) === undefined) || (counts.length > 0 && !unitOf(counts)))
    return undefined;
  const onlyDays =
    !/TIME/i.test(sqlType) && counts.length === 0 && texts.every((text) => parseIsoDate(text) !== undefined);
  return onlyDays ? { type: DATE, encoding: "plain" } : timestampTyping(values);
}

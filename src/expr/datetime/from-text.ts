import { validDays } from "../../types/calendar.ts";
import { fitsInt, fitsLong, type Long } from "../../types/value.ts";
import { trimBlanks } from "../cast/from-text.ts";
import { momentIn, UTC, type Zone, zoneNamed } from "./zones.ts";

const DATE = /^([+-]?\d{4,7})(?:-(\d\d?)(?:-(\d\d?)(?:[ T]|$)|$)|$)/;
const TIMESTAMP =
  /^([+-]?\d{4,6})(?:-(\d\d?)(?:-(\d\d?)(?:[ T](\d\d?)(?::(\d\d?)(?::(\d\d?)(?:\.(\d*))?(\D.*)?)?)?)?)?)?$/s;

/** Text as a cast reads it: `2024`, `2024-2`, or `2024-02-29` with anything after a space or a T. */
export function readDate(text: string): number | undefined {
  const [, year, month = 1, day = 1] = DATE.exec(trimBlanks(text)) ?? [];
  const days = year === undefined ? undefined : validDays({ year: +year, month: +month, day: +day });
  return days !== undefined && fitsInt(days) ? days : undefined;
}

/** Text as a cast reads it: from a year alone to `2024-02-29T23:59:59.123456+01:00`. */
export function readTimestamp(text: string, assumed: Zone = UTC): Long | undefined {
  const match = TIMESTAMP.exec(trimBlanks(text));
  if (!match) return undefined;
  const [, year, month = 1, day = 1, hour = 0, minute = 0, second = 0, fraction = "", zoneName] = match;
  const days = validDays({ year: +year, month: +month, day: +day });
  const zone = zoneName === undefined ? assumed : zoneNamed(trimBlanks(zoneName));
  if (days === undefined || !zone || +hour > 23 || +minute > 59 || +second > 59) return undefined;
  const micros = ((+hour * 60 + +minute) * 60 + +second) * 1e6 + Number(fraction.slice(0, 6).padEnd(6, "0"));
  const moment = momentIn(zone, days, micros);
  return typeof moment === "number" || fitsLong(moment) ? moment : undefined;
}

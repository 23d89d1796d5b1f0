import { parseIsoDate, timestampParts } from "../../types/calendar.ts";
import type { Cell } from "../cells/conventions.ts";
import { fromSerial, SERIAL_OF_1970 } from "../cells/serial-date.ts";

/** Turns a stored number into what the sheet shows it to be. */
export type NumberFormat = (value: number) => Cell;

const DAYS_FROM_1900_TO_1904 = 1462;
const SERIAL_OF_YEAR_10000 = 2_958_466;

/** The formats that a workbook names only by number, as far as they matter here. */
export function builtInFormat(id: number): string {
  if (id === 22) return "y h";
  if (id === 46) return "[h]";
  if ((id >= 18 && id <= 21) || [32, 33, 45, 47].includes(id)) return "h";
  return (id >= 14 && id <= 17) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "y" : "";
}

function clock(days: number): string {
  const seconds = Math.round(Math.abs(days) * 86_400_000) / 1000;
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, Number((seconds % 60).toFixed(3))];
  return (days < 0 ? "-" : "") + parts.map((part) => (part < 10 ? `0${part}` : part)).join(":");
}

function isoText(serial: number, showsTime: boolean): Cell {
  if (Math.abs(serial) >= SERIAL_OF_YEAR_10000) return serial;
  const { date, time, fraction } = timestampParts(fromSerial(serial));
  if (!showsTime && Number.isInteger(serial)) return date;
  return `${date} ${time}${fraction === "000000" ? "" : `.${fraction.slice(0, 3)}`}`;
}

/** Strict workbooks store a date or a time as ISO text, whose seconds Excel writes as `09.99999999999854`. */
export function isoCell(stored: string): Cell {
  const match = /^(\d{4}-\d\d-\d\d)?T?(?:(\d\d):(\d\d):([\d.]+))?Z?$/.exec(stored);
  if (!match) return stored;
  const [, date, hours = 0, minutes = 0, seconds = 0] = match;
  const time = Math.round(((+hours * 60 + +minutes) * 60 + +seconds) * 1000) / 86_400_000;
  if (date === undefined) return clock(time);
  if (time === 0) return date;
  return time < 1 ? `${date} ${clock(time)}` : isoText((parseIsoDate(date) ?? 0) + SERIAL_OF_1970 + 1, true);
}

/** Dates become ISO text, times of day and durations `13:05:00`, and `00000` keeps a postcode's zeros. */
export function numberFormat(code: string, countsFrom1904: boolean): NumberFormat {
  if (/^00+$/.test(code)) {
    return (value) => (Number.isInteger(value) && value >= 0 ? String(value).padStart(code.length, "0") : value);
  }
  if (/\[(h+|m+|s+)\]/i.test(code)) return clock;
  const letters = code.replace(/"[^"]*"|\[[^\]]*\]|[\\_*].|General/gi, "");
  const showsTime = /[hs]/i.test(letters);
  const shift = countsFrom1904 ? DAYS_FROM_1900_TO_1904 : 0;
  if (/[yd]/i.test(letters) || (!showsTime && /m/i.test(letters))) return (value) => isoText(value + shift, showsTime);
  if (showsTime) return (value) => (value < 2 ? clock(value) : isoText(value + shift, true));
  return (value) => value;
}

import { timestampAt } from "../../types/calendar.ts";
import type { Long } from "../../types/value.ts";

export const SERIAL_OF_1970 = 25_569;
const MILLIS_PER_DAY = 86_400_000;

/** A spreadsheet's count of days since 1900 as a timestamp, to the millisecond, which is all that it holds. */
export function fromSerial(serial: number): Long {
  const whole = Math.floor(serial);
  // Spreadsheets count a 29 February 1900 that never was.
  const days = whole - SERIAL_OF_1970 + (whole > 0 && whole < 60 ? 1 : 0);
  return timestampAt(days, Math.round((serial - whole) * MILLIS_PER_DAY) * 1000);
}

import { fitsLong, toLong } from "../types/value.ts";

type Affinity = "integer" | "text" | "none" | "real" | "numeric";

/** SQLite's rules for what a declared type does to the values stored under it. */
export function affinityOf(sqlType: string): Affinity {
  if (/INT/i.test(sqlType)) return "integer";
  if (/CHAR|CLOB|TEXT/i.test(sqlType)) return "text";
  if (/BLOB|^ANY$|^$/i.test(sqlType)) return "none";
  return /REAL|FLOA|DOUB/i.test(sqlType) ? "real" : "numeric";
}

/** The number that a column of numeric affinity makes of some text, if it makes one. */
export function numberIn(text: string): number | bigint | undefined {
  if (!/^[ \t-\r]*[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?[ \t-\r]*$/i.test(text)) return undefined;
  const whole = /[.e]/i.test(text) || text.length > 40 ? undefined : BigInt(text);
  return whole !== undefined && fitsLong(whole) ? toLong(whole) : Number(text);
}

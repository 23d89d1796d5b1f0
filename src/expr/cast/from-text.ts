import { fitsLong, type Long, toLong } from "../../types/value.ts";

const DECIMAL = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i;
const HEXADECIMAL = /^([+-]?)0x(?=\.?[\da-f])([\da-f]*)(?:\.([\da-f]*))?p([+-]?\d+)[df]?$/i;
const TRUE = new Set(["t", "true", "y", "yes", "1"]);
const FALSE = new Set(["f", "false", "n", "no", "0"]);

/** Without the ASCII white space and control characters at either end, which every cast from text ignores. */
export function trimBlanks(text: string): string {
  const isBlank = (at: number): boolean => text.charCodeAt(at) <= 32 || text.charCodeAt(at) === 127;
  let [start, end] = [0, text.length];
  while (start < end && isBlank(start)) start++;
  while (end > start && isBlank(end - 1)) end--;
  return text.slice(start, end);
}

export function readBoolean(text: string): boolean | undefined {
  const word = trimBlanks(text).toLowerCase();
  return TRUE.has(word) ? true : FALSE.has(word) ? false : undefined;
}

export function readLong(text: string): Long | undefined {
  const digits = trimBlanks(text);
  if (!/^[+-]?\d+$/.test(digits)) return undefined;
  const rough = Number(digits);
  if (Number.isSafeInteger(rough)) return rough + 0;
  if (Math.abs(rough) > 2 ** 63) return undefined;
  const exact = BigInt(digits);
  return fitsLong(exact) ? toLong(exact) : undefined;
}

export function readDecimal(text: string): number | undefined {
  const digits = trimBlanks(text);
  return DECIMAL.test(digits) ? Number(digits) : undefined;
}

/** Java's forms, with a `d` or `f` suffix or in hexadecimal, and Spark's words for NaN and the infinities. */
export function readDouble(text: string): number | undefined {
  const word = trimBlanks(text);
  if (DECIMAL.test(word)) return Number(word);
  if (/[df]$/i.test(word) && DECIMAL.test(word.slice(0, -1))) return Number(word.slice(0, -1));
  if (/^[+-]?inf(?:inity)?$/i.test(word)) return word[0] === "-" ? -Infinity : Infinity;
  if (/^nan$/i.test(word) || /^[+-]NaN$/.test(word)) return Number.NaN;
  const [, sign, whole, fraction = "", exponent] = HEXADECIMAL.exec(word) ?? [];
  if (exponent === undefined) return undefined;
  return (sign === "-" ? -1 : 1) * Number.parseInt(whole + fraction, 16) * 2 ** (+exponent - 4 * fraction.length);
}

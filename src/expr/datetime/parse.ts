import { fitsLong, type Long } from "../../types/value.ts";
import { erasFor, HALF_DAYS, MONTHS, namesFor } from "./names.ts";
import { fieldsIn, isField, type PatternField, type PatternPart, parsePattern, patternFault } from "./pattern.ts";
import { type Fields, resolveFields } from "./resolve.ts";
import { UTC, type Zone, zoneNamed } from "./zones.ts";

/** Reads from `at` into `fields`. Gives the offset after what it read, or -1. */
type Reader = (text: string, at: number, fields: Fields) => number;

const OFFSETS = [
  /Z|[+-]\d\d(?:\d\d)?/,
  /Z|[+-]\d{4}/,
  /Z|[+-]\d\d:\d\d/,
  /Z|[+-]\d{4}(?:\d\d)?/,
  /Z|[+-]\d\d:\d\d(?::\d\d)?/,
];
const LOCALISED_OFFSET = /GMT(?:[+-]\d\d?(?::\d\d){0,2})?/;
const ZONE_NAME = /(?:UTC?|GMT)?[+-]\d\d:\d\d(?::\d\d)?|[A-Z][A-Za-z_]*(?:\/[A-Za-z][\w+-]*)*/;

/** Abbreviations that are not the names of zones. Like Java, these follow their region's summer time. */
const ABBREVIATIONS = new Map(
  Object.entries({
    EST: "America/New_York",
    EDT: "America/New_York",
    CDT: "America/Chicago",
    MST: "America/Denver",
    MDT: "America/Denver",
    PDT: "America/Los_Angeles",
    CEST: "Europe/Paris",
    BST: "Europe/London",
  }),
);

/** A field that is read twice must say the same. */
function record(fields: Fields, letter: string, value: number): boolean {
  const agrees = (fields.numbers[letter] ?? value) === value;
  fields.numbers[letter] = value;
  return agrees;
}

const isAt = (text: string, at: number, word: string): boolean =>
  text.slice(at, at + word.length).toLowerCase() === word.toLowerCase();

const nameReader =
  (letter: string, names: readonly string[], first: number): Reader =>
  (text, at, fields) => {
    const index = names.findIndex((name) => isAt(text, at, name));
    return index >= 0 && record(fields, letter, index + first) ? at + names[index].length : -1;
  };

function zoneReader({ letter, count }: PatternField): Reader {
  const offset = letter === "Z" ? [OFFSETS[1], OFFSETS[1], OFFSETS[1], LOCALISED_OFFSET, OFFSETS[4]] : OFFSETS;
  const form = letter === "O" ? LOCALISED_OFFSET : letter === "V" || letter === "z" ? ZONE_NAME : offset[count - 1];
  const takesZ = letter !== "x" && (letter !== "Z" || count === 5);
  const pattern = new RegExp(form, form === ZONE_NAME ? "y" : "iy");
  return (text, at, fields) => {
    pattern.lastIndex = at;
    const [written] = pattern.exec(text) ?? [""];
    const name = form === ZONE_NAME ? (ABBREVIATIONS.get(written) ?? written) : written.toUpperCase();
    fields.zone = name === "Z" && !takesZ ? undefined : zoneNamed(name);
    return fields.zone ? at + written.length : -1;
  };
}

/** The least and the most digits of a numeric field. */
function widthOf({ letter, count }: PatternField): [number, number] {
  if (letter === "S") return [1, count];
  if (letter === "D") return [count, count === 1 ? 19 : 3];
  if (letter === "y" && count >= 4) return [count, count];
  return count === 2 ? [2, 2] : [count, 19];
}

function countDigits(text: string, from: number, most: number): number {
  let count = 0;
  while (count < most && text[from + count] >= "0" && text[from + count] <= "9") count++;
  return count;
}

/** `reserved` digits are left for the fields of fixed width that follow directly, as in `yMMdd`. */
function numberReader(field: PatternField, reserved: number): Reader {
  const { letter, count } = field;
  const [least, most] = widthOf(field);
  return (text, start, fields) => {
    const isSigned = letter === "y" && count !== 2 && (text[start] === "-" || (text[start] === "+" && count >= 4));
    const at = start + Number(isSigned);
    const available = countDigits(text, at, (isSigned ? 19 : most) + reserved);
    const length = Math.max(least, available - reserved);
    if (length > available || (text[start] === "+" && length <= count)) return -1;
    const digits = text.slice(at, at + length);
    let value = Number(letter === "S" ? digits.padEnd(9, "0") : digits);
    if (letter === "y") value = count === 2 ? 2000 + value : text[start] === "-" ? -value : value;
    return record(fields, letter === "L" ? "M" : letter, value) ? at + length : -1;
  };
}

const isNumeric = ({ letter, count }: PatternField): boolean =>
  /[ydDHhKkmsS]/.test(letter) || (/[ML]/.test(letter) && count < 3);

function digitsReserved(following: readonly PatternPart[]): number {
  let digits = 0;
  for (const part of following) {
    if (!isField(part) || !isNumeric(part) || widthOf(part)[0] !== widthOf(part)[1]) break;
    digits += part.count;
  }
  return digits;
}

function fieldReader(field: PatternField, following: readonly PatternPart[]): Reader {
  const { letter, count } = field;
  if (isNumeric(field)) return numberReader(field, digitsReserved(following));
  if (letter === "G") return nameReader("G", erasFor(count), 0);
  if (letter === "a") return nameReader("a", HALF_DAYS, 0);
  return letter === "M" || letter === "L" ? nameReader("M", namesFor(MONTHS, count), 1) : zoneReader(field);
}

function optional(read: Reader): Reader {
  return (text, at, fields) => {
    const trial = { numbers: { ...fields.numbers }, zone: fields.zone };
    const end = read(text, at, trial);
    if (end >= 0) Object.assign(fields, trial);
    return Math.max(end, at);
  };
}

function sequenceReader(parts: readonly PatternPart[]): Reader {
  const readers = parts.map((part, i): Reader => {
    if (typeof part === "string") return (text, at) => (isAt(text, at, part) ? at + part.length : -1);
    return isField(part) ? fieldReader(part, parts.slice(i + 1)) : optional(sequenceReader(part));
  });
  return (text, start, fields) => readers.reduce((at, read) => (at < 0 ? at : read(text, at, fields)), start);
}

/** Reads timestamps by a pattern. Whatever the pattern leaves out is as at the start of 1970. */
export function timestampParser(pattern: string, assumed: Zone = UTC): (text: string) => Long | undefined {
  const parts = parsePattern(pattern);
  const unreadable = fieldsIn(parts).find(({ letter }) => "EFQq".includes(letter));
  if (unreadable)
    throw patternFault(pattern, `${unreadable.letter} can be written but not read. Cut that part off first.`);
  const read = sequenceReader(parts);
  return (text) => {
    const fields: Fields = { numbers: {}, zone: assumed };
    const moment = read(text, 0, fields) === text.length ? resolveFields(fields) : undefined;
    return typeof moment === "bigint" && !fitsLong(moment) ? undefined : moment;
  };
}

import { isUtf8 } from "node:buffer";
import {
  formatDate,
  formatTimestamp,
  MICROS_PER_DAY,
  splitTimestamp,
  timestampAt,
  timestampParts,
} from "../types/calendar.ts";
import { type DataType, isNested } from "../types/data-type.ts";
import { badValue, quoted } from "../types/errors.ts";
import { fromJson } from "../types/from-json.ts";
import { tryParseJson } from "../types/parse-json.ts";
import { toJsonText } from "../types/to-json.ts";
import { type Long, toLong, type Value } from "../types/value.ts";
import { affinityOf, numberIn } from "./affinity.ts";
import { bindable } from "./connection.ts";
import type { Encoding, Raw, StoredColumn } from "./stored-table.ts";

type Encoded = Pick<StoredColumn, "type" | "encoding" | "textSample" | "irregular">;

const JULIAN_DAY_OF_1970 = 2_440_587.5;
const MICROS_PER_UNIT: Partial<Record<Encoding, number>> = { seconds: 1e6, milliseconds: 1e3 };

const BOOLEAN_PAIRS: readonly (readonly [Raw, Raw])[] = [
  [0, 1],
  ["false", "true"],
  ["FALSE", "TRUE"],
  ["False", "True"],
  ["f", "t"],
];

export const STORED_BOOLEANS: ReadonlyMap<Raw, boolean> = new Map(
  BOOLEAN_PAIRS.flatMap((pair) => pair.map((spelling, i) => [spelling, i === 1])),
);

export const holdsJson = ({ encoding }: Encoded): boolean => encoding === "json" || encoding === "jsonb";

export const isCountOfTime = ({ type, encoding }: Encoded): boolean =>
  (type.kind === "timestamp" || type.kind === "date") && encoding !== "plain";

export const usualEncoding = (type: DataType): Encoding => (isNested(type) ? "json" : "plain");

/** The type that a column we create has in SQL, so that other tools read it right. */
export function sqlTypeOf({ kind }: DataType): string {
  if (kind === "int" || kind === "bigint") return "INTEGER";
  if (kind === "double") return "REAL";
  if (kind === "binary") return "BLOB";
  return kind === "boolean" || kind === "date" || kind === "timestamp" ? kind.toUpperCase() : "TEXT";
}

function micros(count: number, encoding: Encoding): Long {
  const unit = MICROS_PER_UNIT[encoding];
  // A Julian day is a double, exact only to about a millisecond.
  const exact = unit ? count * unit : Math.round((count - JULIAN_DAY_OF_1970) * 86_400_000) * 1000;
  return toLong(BigInt(Math.round(exact)));
}

function days(count: number, encoding: Encoding): number {
  const timestamp = micros(count, encoding);
  const parts = splitTimestamp(timestamp);
  if (parts.micros === 0) return parts.days;
  throw badValue(`${count} is ${formatTimestamp(timestamp)}, which fits the type timestamp and not date.`);
}

/** A timestamp as a number in the encoding's unit. */
export function timeCount(timestamp: Long, encoding: Encoding): number {
  const unit = MICROS_PER_UNIT[encoding];
  return unit ? Number(timestamp) / unit : Number(timestamp) / MICROS_PER_DAY + JULIAN_DAY_OF_1970;
}

/** Bytes that are not UTF-8 are read as U+FFFD, and the text then no longer finds its own row. */
export const mayBeMangled = (value: Value): boolean => typeof value === "string" && value.includes("\ufffd");

/** A blob as the text that it holds, if it holds any. Some drivers store every string, or all JSON, as a blob. */
export const textOf = (blob: Uint8Array): string | Uint8Array => (isUtf8(blob) ? Buffer.from(blob).toString() : blob);

/** A stored value that is not JSON text, as a value of its column's type. */
export function decode(raw: Raw, { type, encoding, irregular }: Encoded): Value {
  if (raw === "" && irregular && type.kind !== "string") return null;
  if (type.kind === "boolean") return STORED_BOOLEANS.get(raw) ?? fromJson(raw, type);
  if (typeof raw === "string" && type.kind === "binary") return Buffer.from(raw);
  if (raw instanceof Uint8Array && type.kind === "string") return fromJson(textOf(raw), type);
  // In a column of mixed values, only arrays and objects are taken for JSON.
  if (typeof raw === "string" && type.kind === "variant") return (/^\s*[[{]/.test(raw) && tryParseJson(raw)) || raw;
  const isCount = typeof raw === "number" && Math.abs(raw) < 1e15 && encoding !== "plain";
  if (isCount && type.kind === "timestamp") return micros(raw, encoding);
  if (isCount && type.kind === "date") return days(raw, encoding);
  return fromJson(raw, type);
}

/** A timestamp with the sample's separator and mark of UTC, and at least as many digits of fraction. */
function timeText(timestamp: Long, sample: string | undefined): string {
  if (sample === undefined) return formatTimestamp(timestamp);
  const { date, time, fraction } = timestampParts(timestamp);
  const [, shown = "", zone = ""] = /^.{10}[T ][\d:]+(?:\.(\d+))?(.*)$/.exec(sample) ?? [];
  const digits = fraction.replace(/(000)+$/, "").padEnd(shown.length, "0");
  return `${date}${sample[10] === "T" ? "T" : " "}${time}${digits && `.${digits}`}${zone.replace(/[+-]\d\d(:?)(\d\d)?/, (_, colon, minutes) => `+00${minutes ? `${colon}00` : ""}`)}`;
}

/** A value as it is bound to a statement. Integers are bigints, because a number would be stored as a real. */
export function encode(value: Value, column: Encoded): Raw {
  const { type, encoding } = column;
  if (value === null) return null;
  // A nested value may come as its JSON text.
  if (typeof value === "string" && type.kind !== "variant" && isNested(type)) return value;
  if (holdsJson(column) || (typeof value === "object" && !(value instanceof Uint8Array)))
    return toJsonText(value, type);
  if (isCountOfTime(column))
    return bindable(
      timeCount(type.kind === "date" ? timestampAt(value as number, 0) : (value as Long), encoding),
    ) as Raw;
  if (type.kind === "date") return formatDate(value as number);
  if (type.kind === "timestamp") return timeText(value as Long, column.textSample);
  if (typeof value === "boolean")
    return (BOOLEAN_PAIRS.find((pair) => pair.includes(column.textSample ?? null)) ?? [0n, 1n])[value ? 1 : 0];
  // SQLite would turn NaN into a null.
  if (Number.isNaN(value)) return "NaN";
  return type.kind === "double" ? value : (bindable(value) as Raw);
}

/** `encode` for a write. Under a type that it does not know, such as STRING or UUID, SQLite stores "007" as 7. */
export function encodeWhole(value: Value, column: StoredColumn): Raw {
  const raw = encode(value, column);
  if (typeof raw !== "string" || column.sqlType === "TEXT" || holdsJson(column)) return raw;
  const number = numberIn(raw);
  if (number === undefined || String(number) === raw || /text|none/.test(affinityOf(column.sqlType))) return raw;
  throw badValue(
    `SQLite would store ${quoted(raw)} as ${number}, since the column ${quoted(column.name)} is declared ${column.sqlType}. Make it a TEXT column.`,
  );
}

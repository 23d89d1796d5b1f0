import { parseIsoDate, parseIsoTimestamp } from "../../types/calendar.ts";
import {
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  isNested,
  STRING,
  TIMESTAMP,
  VARIANT,
} from "../../types/data-type.ts";
import { TypeInference } from "../../types/infer-type.ts";
import { tryParseJson } from "../../types/parse-json.ts";
import { affinityOf, textOf, usualEncoding } from "../encoding.ts";
import type { Encoding, Raw, StoredColumn } from "../stored-table.ts";

export type Typing = Pick<StoredColumn, "type" | "encoding">;

/** Gives the JSON text of a JSONB array or object, or null for any other blob. */
export type JsonbReader = (blob: Uint8Array) => string | null;

const plain = (type: DataType): Typing => ({ type, encoding: "plain" });
const isText = (value: Raw): value is string => typeof value === "string";
const isNumber = (value: Raw): boolean => typeof value === "number" || typeof value === "bigint";
const saysTime = (sqlType: string): boolean => /DATE|TIMESTAMP/i.test(sqlType);

/** For a column with no values yet. */
function fromSqlType(sqlType: string): Typing {
  if (/BOOL/i.test(sqlType)) return plain(BOOLEAN);
  if (saysTime(sqlType)) return plain(/TIME/i.test(sqlType) ? TIMESTAMP : DATE);
  if (/JSON/i.test(sqlType)) return { type: VARIANT, encoding: "json" };
  if (/BLOB/i.test(sqlType)) return plain(BINARY);
  const affinity = affinityOf(sqlType);
  if (affinity === "integer") return plain(BIGINT);
  if (affinity === "real" || /NUM|DEC/i.test(sqlType)) return plain(DOUBLE);
  return plain(affinity === "none" ? VARIANT : STRING);
}

/** The unit of timestamps held as numbers, going by their size: 10^11 seconds is the year 5138. */
function timeEncoding(values: readonly Raw[]): Encoding {
  const counts = values.filter(isNumber).map(Number);
  if (counts.length === 0) return "plain";
  if (counts.every((count) => count > 1.7e6 && count < 5.4e6)) return "julian";
  return counts.some((count) => Math.abs(count) >= 1e11) ? "milliseconds" : "seconds";
}

function numberTyping(sqlType: string, values: readonly Raw[]): Typing {
  const large = values.some((value) => typeof value === "bigint");
  if (/BOOL/i.test(sqlType) && values.every((value) => value === 0 || value === 1)) return plain(BOOLEAN);
  // A year or a day written as 20190402 is no count of seconds, nor is a count of nanoseconds.
  const isCount = (value: Raw): boolean => Math.abs(Number(value)) < 1e14;
  const encoding = timeEncoding(values);
  const looksLikeTime = encoding === "julian" || values.some((value) => Math.abs(Number(value)) > 1e8);
  if (saysTime(sqlType) && looksLikeTime && values.every(isCount)) return { type: TIMESTAMP, encoding };
  if (!values.every((value) => typeof value === "bigint" || Number.isSafeInteger(value))) {
    return plain(large ? VARIANT : DOUBLE);
  }
  // SQLite stores 2.0 as 2 in a NUMERIC column, and the next value may be 2.5.
  return plain(!large && fromSqlType(sqlType).type === DOUBLE && !/,\s*0\s*\)/.test(sqlType) ? DOUBLE : BIGINT);
}

/** Undeclared JSON must be all arrays and objects, or text that only looks like it would be misread. */
function jsonTyping(sqlType: string, values: readonly Raw[], readJsonb: JsonbReader): Typing | undefined {
  const declared = /JSON/i.test(sqlType);
  const inference = new TypeInference({ dates: false });
  let nested = false;
  for (const value of values) {
    const text = value instanceof Uint8Array ? (readJsonb(value) ?? textOf(value)) : String(value);
    const opens = isText(text) && /^\s*[[{]/.test(text);
    const json = isText(text) && (declared || opens || text === "null") ? tryParseJson(text) : undefined;
    if (json === undefined && !declared) return undefined;
    inference.add(json ?? null);
    nested ||= opens && json !== undefined;
  }
  if (!nested && !(declared && values.every((value) => !isText(value) || tryParseJson(value) !== undefined)))
    return undefined;
  const type = inference.type();
  const encoding = values.some((value) => value instanceof Uint8Array && readJsonb(value)) ? "jsonb" : "json";
  return { type: isNested(type) ? type : VARIANT, encoding };
}

function textTyping(sqlType: string, values: readonly string[]): Typing {
  if (/BOOL/i.test(sqlType) && values.every((value) => value === "true" || value === "false")) return plain(BOOLEAN);
  if (!saysTime(sqlType) || values.some((value) => parseIsoTimestamp(value) === undefined)) return plain(STRING);
  const onlyDays = !/TIME/i.test(sqlType) && values.every((value) => parseIsoDate(value) !== undefined);
  return plain(onlyDays ? DATE : TIMESTAMP);
}

/** A column's type, from its sampled values first and its SQL type second. Mixed values make a `variant`. */
export function inferTyping(sqlType: string, values: readonly Raw[], readJsonb: JsonbReader): Typing {
  if (values.length === 0) return fromSqlType(sqlType);
  const json = jsonTyping(sqlType, values, readJsonb);
  if (json) return json;
  if (values.every(isNumber)) return numberTyping(sqlType, values);
  if (values.every(isText)) return textTyping(sqlType, values);
  return plain(values.every((value) => value instanceof Uint8Array) ? BINARY : VARIANT);
}

/** How a column of a declared type is encoded, going by its sampled values. */
export function declaredTyping(type: DataType, values: readonly Raw[]): Typing {
  if (type.kind === "timestamp") return { type, encoding: timeEncoding(values) };
  const isJsonb = isNested(type) && values.some((value) => value instanceof Uint8Array);
  const isLoose = type.kind === "variant" && values.some((value) => isText(value) && tryParseJson(value) === undefined);
  return { type, encoding: isLoose ? "plain" : isJsonb ? "jsonb" : usualEncoding(type) };
}

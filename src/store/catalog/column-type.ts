import { BIGINT, BINARY, BOOLEAN, type DataType, DOUBLE, isNested, STRING, VARIANT } from "../../types/data-type.ts";
import { tryParseJson } from "../../types/parse-json.ts";
import { affinityOf } from "../affinity.ts";
import { mayBeMangled, STORED_BOOLEANS, usualEncoding } from "../encoding.ts";
import type { Raw } from "../stored-table.ts";
import { type JsonbReader, jsonTyping } from "./json-typing.ts";
import { type Typing, timestampTyping, timeTyping } from "./time-typing.ts";

const plain = (type: DataType): Typing => ({ type, encoding: "plain" });
const isText = (value: Raw): value is string => typeof value === "string";
const booleanTyping = (values: readonly Raw[]): Typing => ({ ...plain(BOOLEAN), textSample: values.find(isText) });
const stringTyping = (values: readonly Raw[]): Typing => ({ ...plain(STRING), irregular: values.some(mayBeMangled) });

/** For a column with no values yet. */
function fromSqlType(sqlType: string): DataType {
  if (/BLOB/i.test(sqlType)) return BINARY;
  const affinity = affinityOf(sqlType);
  if (affinity === "integer") return BIGINT;
  if (affinity === "real" || /NUM|DEC/i.test(sqlType)) return DOUBLE;
  return affinity === "none" ? VARIANT : STRING;
}

function numberType(sqlType: string, values: readonly Raw[]): DataType {
  const large = values.some((value) => typeof value === "bigint");
  if (!values.every((value) => typeof value === "bigint" || Number.isSafeInteger(value)))
    return large ? VARIANT : DOUBLE;
  // SQLite stores 2.0 as 2 in a NUMERIC column, and the next value may be 2.5.
  return !large && fromSqlType(sqlType) === DOUBLE && !/,\s*0\s*\)/.test(sqlType) ? DOUBLE : BIGINT;
}

function typingOf(sqlType: string, values: readonly Raw[], readJsonb: JsonbReader): Typing {
  if (/BOOL/i.test(sqlType) && values.every((value) => STORED_BOOLEANS.has(value))) return booleanTyping(values);
  const special = timeTyping(sqlType, values) ?? jsonTyping(/JSON/i.test(sqlType), values, readJsonb);
  if (special) return special;
  if (values.length === 0) return plain(fromSqlType(sqlType));
  if (values.every(isText)) return stringTyping(values);
  if (values.every((value) => typeof value === "number" || typeof value === "bigint"))
    return plain(numberType(sqlType, values));
  return plain(values.every((value) => value instanceof Uint8Array) ? BINARY : VARIANT);
}

/** The sqlite3 shell imports an empty cell as `''`. Among values that are no text, that is how a null is spelt. */
function allowingEmpty(values: readonly Raw[], type: (values: readonly Raw[]) => Typing): Typing {
  const filled = values.filter((value) => value !== "");
  if (filled.length === values.length) return type(values);
  const typing = type(filled);
  return /^(string|binary|variant)$/.test(typing.type.kind) ? type(values) : { ...typing, irregular: true };
}

/** A column's type, from its sampled values first and its SQL type second. Mixed values make a `variant`. */
export const inferTyping = (sqlType: string, sample: readonly Raw[], readJsonb: JsonbReader): Typing =>
  allowingEmpty(sample, (values) => typingOf(sqlType, values, readJsonb));

/** How a column of a declared type is encoded, going by its sampled values. */
export const declaredTyping = (type: DataType, sample: readonly Raw[], readJsonb: JsonbReader): Typing =>
  allowingEmpty(sample, (values) => {
    if (type.kind === "timestamp") return timestampTyping(values);
    if (type.kind === "date") return { ...timestampTyping(values), type };
    if (type.kind === "boolean") return booleanTyping(values);
    if (type.kind === "string") return stringTyping(values);
    const isJsonb = isNested(type) && values.some((value) => value instanceof Uint8Array && readJsonb(value));
    const isMixed =
      type.kind === "variant" && values.some((value) => isText(value) && tryParseJson(value) === undefined);
    return { type, encoding: isMixed ? "plain" : isJsonb ? "jsonb" : usualEncoding(type) };
  });

import { formatDate, formatTimestamp } from "./calendar.ts";
import { type DataType, STRING, VARIANT } from "./data-type.ts";
import { doubleText } from "./double-text.ts";
import { isList, type Long, MapValue, type Value } from "./value.ts";

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

/** An object whose keys list in the given order, even `"10"` before `"2"`, and even `__proto__`. */
export function orderedObject<T>(keys: readonly string[], values: readonly T[]): Record<string, T> {
  const object: Record<string, T> = {};
  let reordered = false;
  for (let i = 0; i < keys.length; i++) {
    const key = keys[i];
    if (key === "__proto__") {
      Object.defineProperty(object, key, { value: values[i], enumerable: true, writable: true, configurable: true });
    } else object[key] = values[i];
    reordered ||= key.charCodeAt(0) <= 57;
  }
  if (!reordered || Object.keys(object).every((key, i) => key === keys[i])) return object;
  return new Proxy(object, { ownKeys: () => [...new Set(keys)] });
}

function scalar(value: Value, type: DataType): Json {
  if (type.kind === "date") return formatDate(value as number);
  if (type.kind === "timestamp") return formatTimestamp(value as Long);
  if (value instanceof Uint8Array) return Buffer.from(value).toString("base64");
  const fitsJson = typeof value === "number" ? Number.isFinite(value) : typeof value !== "bigint";
  return fitsJson ? (value as Json) : String(value);
}

function keyText(key: Value, type: DataType): string {
  if (type.kind === "double") return doubleText(key as number);
  const json = toJson(key, type);
  return typeof json === "string" ? json : JSON.stringify(json);
}

/** The names and types of the members of a value that JSON writes as an object. */
function members(value: Value, type: DataType): [string[], readonly Value[], (i: number) => DataType] | undefined {
  if (type.kind === "struct") {
    return [type.fields.map((field) => field.name), value as Value[], (i) => type.fields[i].type];
  }
  if (!(value instanceof MapValue)) return undefined;
  const [keyType, valueType] = type.kind === "map" ? [type.key, type.value] : [STRING, VARIANT];
  return [value.keys.map((key) => keyText(key, keyType)), value.values, () => valueType];
}

const elementType = (type: DataType): DataType => (type.kind === "array" ? type.element : VARIANT);

/** A value as `rows` holds it. Integers from 2^53, `NaN` and the infinities become strings. */
export function toJson(value: Value, type: DataType): Json {
  if (value === null || typeof value === "string") return value;
  if (typeof value !== "object") return scalar(value, type);
  const object = members(value, type);
  if (object) {
    const [names, values, typeAt] = object;
    const converted = values.map((member, i) => toJson(member, typeAt(i)));
    return orderedObject(names, converted);
  }
  return isList(value) ? value.map((element) => toJson(element, elementType(type))) : scalar(value, type);
}

/** A value as JSON text for a file, where a large integer can stay a number. */
export function toJsonText(value: Value, type: DataType): string {
  if (value === null) return "null";
  if (typeof value === "bigint" && type.kind !== "timestamp") return String(value);
  const object = members(value, type);
  if (object) {
    const [names, values, typeAt] = object;
    return `{${values.map((member, i) => `${JSON.stringify(names[i])}:${toJsonText(member, typeAt(i))}`).join()}}`;
  }
  if (isList(value)) return `[${value.map((element) => toJsonText(element, elementType(type))).join()}]`;
  return JSON.stringify(scalar(value, type));
}

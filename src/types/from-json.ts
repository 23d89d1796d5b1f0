import { parseIsoDate, parseIsoTimestamp } from "./calendar.ts";
import { type DataType, type StructType, typeName, VARIANT } from "./data-type.ts";
import { badValue, quoted } from "./errors.ts";
import { findByName } from "./names.ts";
import { toJsonText } from "./to-json.ts";
import { fitsInt, fitsLong, isList, MapValue, toLong, type Value } from "./value.ts";

const NUMERAL = /^(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|NaN|[+-]?Infinity)$/;
const BASE64 = /^[A-Za-z0-9+/]*={0,2}$/;

function integer(json: Value): Value | undefined {
  if (typeof json === "number" && Number.isSafeInteger(json)) return json + 0;
  const isWhole = typeof json === "string" ? /^[+-]?\d{1,19}$/.test(json) : Number.isInteger(json);
  const whole = isWhole ? BigInt(json as string | number) : json;
  return typeof whole === "bigint" && fitsLong(whole) ? toLong(whole) : undefined;
}

/** The position of the field that a JSON key stands for. A key with no field would be lost, so it is refused. */
export function fieldIndex(type: StructType, key: string): number {
  const field = findByName(type.fields, key);
  if (!field) throw badValue(`The key ${quoted(key)} is not a field of ${typeName(type)}.`);
  return type.fields.indexOf(field);
}

function struct(json: MapValue, type: StructType): Value {
  const values: Value[] = type.fields.map(() => null);
  json.keys.forEach((key, i) => {
    const at = type.fields[i]?.name === key ? i : fieldIndex(type, key as string);
    values[at] = fromJson(json.values[i], type.fields[at].type);
  });
  return values;
}

function convert(json: Exclude<Value, null>, type: DataType): Value | undefined {
  switch (type.kind) {
    case "void":
      return undefined;
    case "variant":
      return json;
    case "boolean":
      if (json === true || json === 1 || json === "true") return true;
      return json === false || json === 0 || json === "false" ? false : undefined;
    case "int": {
      const whole = integer(json);
      return typeof whole === "number" && fitsInt(whole) ? whole : undefined;
    }
    case "bigint":
      return integer(json);
    case "double":
      if (typeof json === "number" || typeof json === "bigint") return Number(json);
      return typeof json === "string" && NUMERAL.test(json) ? Number(json) : undefined;
    case "string":
      if (json instanceof Uint8Array) return undefined;
      return typeof json === "object" ? toJsonText(json, VARIANT) : String(json);
    case "binary":
      if (json instanceof Uint8Array) return json;
      return typeof json === "string" && BASE64.test(json) ? Buffer.from(json, "base64") : undefined;
    case "date":
      return typeof json === "string" ? parseIsoDate(json) : undefined;
    case "timestamp":
      return typeof json === "string" ? parseIsoTimestamp(json) : undefined;
    case "array":
      return isList(json) ? json.map((element) => fromJson(element, type.element)) : undefined;
    case "map":
      if (!(json instanceof MapValue)) return undefined;
      return new MapValue(
        json.keys.map((key) => fromJson(key, type.key)),
        json.values.map((value) => fromJson(value, type.value)),
      );
    case "struct":
      return json instanceof MapValue ? struct(json, type) : undefined;
  }
}

/** Parsed JSON as a value of `type`. What does not fit is a `BAD_VALUE`, never a null. */
export function fromJson(json: Value, type: DataType): Value {
  if (json === null) return null;
  const value = convert(json, type);
  if (value !== undefined) return value;
  throw badValue(misfit(json, type));
}

function misfit(json: Value, type: DataType): string {
  const text = json instanceof Uint8Array ? "A blob" : toJsonText(json, VARIANT);
  return `${text.length > 60 ? `${text.slice(0, 57)}...` : text} does not fit the type ${typeName(type)}.`;
}

/** What `fromJson` would change the kind of, or may find already rounded, if anything. */
function looseness(json: Value, type: DataType): string | undefined {
  if (json === null) return undefined;
  if (isList(json) && type.kind === "array")
    return json.map((element) => looseness(element, type.element)).find(Boolean);
  if (json instanceof MapValue && (type.kind === "map" || type.kind === "struct")) {
    const typeOf = (key: Value): DataType =>
      type.kind === "map" ? type.value : type.fields[fieldIndex(type, key as string)].type;
    return json.values.map((value, i) => looseness(value, typeOf(json.keys[i]))).find(Boolean);
  }
  if (type.kind === "bigint" && typeof json === "number" && !Number.isSafeInteger(json)) {
    return `${json} may have been rounded on the way. Send an integer this large as a string.`;
  }
  const isWrongKind = (type.kind === "string" || type.kind === "boolean") && typeof json !== type.kind;
  return isWrongKind ? misfit(json, type) : undefined;
}

/** `fromJson` for what a client sends, where a number in place of a string is more likely a slip than a format. */
export function fromStrictJson(json: Value, type: DataType): Value {
  const value = fromJson(json, type);
  const fault = looseness(json, type);
  if (fault) throw badValue(fault);
  return value;
}

/** A JavaScript value, such as a GraphQL variable, as parsed JSON. */
export function fromJavaScript(
  input: unknown,
  depthLeft = 100,
  tooDeep = (): Error => badValue("The value is nested too deeply."),
): Value {
  if (input === null || input === undefined) return null;
  if (typeof input === "bigint") return toLong(input);
  if (typeof input === "string" || typeof input === "number" || typeof input === "boolean") return input;
  if (input instanceof Uint8Array) return input;
  if (typeof input !== "object") throw badValue(`A ${typeof input} is not data.`);
  if (depthLeft === 0) throw tooDeep();
  const inner = (member: unknown): Value => fromJavaScript(member, depthLeft - 1, tooDeep);
  if (input instanceof Date && Number.isNaN(input.getTime())) throw badValue("An invalid Date is not data.");
  if ("toJSON" in input && typeof input.toJSON === "function") return inner(input.toJSON());
  if (input instanceof Map) return new MapValue([...input.keys()].map(String), [...input.values()].map(inner));
  if (Symbol.iterator in input) return Array.from(input as Iterable<unknown>, inner);
  // A promise or a pattern has no keys, and would pass for an empty object.
  const kind = Object.prototype.toString.call(input).slice("[object ".length, -1);
  if (kind !== "Object") throw badValue(`A ${kind} is not data.`);
  return new MapValue(Object.keys(input), Object.values(input).map(inner));
}

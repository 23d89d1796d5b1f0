import {
  arrayOf,
  BIGINT,
  BINARY,
  BOOLEAN,
  type DataType,
  DOUBLE,
  mapOf,
  STRING,
  VARIANT,
} from "../../types/data-type.ts";
import { valueText } from "../../types/display.ts";
import { toJson } from "../../types/to-json.ts";
import { fitsLong, isList, MapValue, type Value } from "../../types/value.ts";

const ARRAY = arrayOf(VARIANT);
const OBJECT = mapOf(STRING, VARIANT);

/** The type of what a variant holds. Equal types are the same object. */
export function typeHeld(json: Value): DataType {
  if (typeof json === "string") return STRING;
  if (typeof json === "boolean") return BOOLEAN;
  if (typeof json === "number") return Number.isSafeInteger(json) ? BIGINT : DOUBLE;
  if (typeof json === "bigint") return fitsLong(json) ? BIGINT : DOUBLE;
  return isList(json) ? ARRAY : json instanceof MapValue ? OBJECT : BINARY;
}

/** A typed value as parsed JSON. */
export function toVariant(value: Value, type: DataType): Value {
  if (value === null) return null;
  switch (type.kind) {
    case "array":
      return (value as Value[]).map((element) => toVariant(element, type.element));
    case "map":
      return new MapValue(
        (value as MapValue).keys.map((key) => valueText(key, type.key)),
        (value as MapValue).values.map((member) => toVariant(member, type.value)),
      );
    case "struct":
      return new MapValue(
        type.fields.map((field) => field.name),
        type.fields.map((field, i) => toVariant((value as Value[])[i], field.type)),
      );
    case "date":
    case "timestamp":
    case "binary":
      return toJson(value, type) as string;
    default:
      return value;
  }
}

/** A member of an object by name, or of an array by position. Whatever is not there is null. */
export function variantMember(json: Value, key: Value): Value {
  if (json instanceof MapValue) return json.values[json.keys.indexOf(key)] ?? null;
  return isList(json) && typeof key === "number" ? (json[key] ?? null) : null;
}

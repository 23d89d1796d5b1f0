import { type DataType, VARIANT } from "../../../types/data-type.ts";
import { isDecimal } from "../../../types/narrow-type.ts";
import { toJsonText } from "../../../types/to-json.ts";
import type { MapValue, Value } from "../../../types/value.ts";
import type { Draft } from "./draft.ts";
import { cast, structSql } from "./types.ts";

function doubleSql(value: number, type: DataType): string {
  if (Object.is(value, -0)) return cast("'-0.0'", type);
  return isDecimal(type) || !Number.isFinite(value) ? cast(`'${value}'`, type) : `${value}D`;
}

/** A value of a type. Text and bytes are bound, and only numbers are written out. */
export function literalSql(value: Value, type: DataType, draft: Draft): string {
  if (value === null) return type.kind === "void" ? "NULL" : cast("NULL", type);
  const collection = (name: string, members: readonly string[]): string =>
    members.length > 0 ? `${name}(${members.join(", ")})` : cast(`${name}()`, type);
  switch (type.kind) {
    case "string":
    case "binary":
      return draft.bind(value as string | Uint8Array);
    case "variant":
      return `parse_json(${draft.bind(toJsonText(value, VARIANT))})`;
    case "array":
      return collection(
        "array",
        (value as Value[]).map((element) => literalSql(element, type.element, draft)),
      );
    case "map": {
      const { keys, values } = value as MapValue;
      const entries = keys.flatMap((key, i) => [
        literalSql(key, type.key, draft),
        literalSql(values[i], type.value, draft),
      ]);
      return collection("map", entries);
    }
    case "struct":
      return structSql(type.fields.map((field, i) => literalSql((value as Value[])[i], field.type, draft)));
    case "double":
      return doubleSql(Number(value), type);
    case "bigint":
      return `${BigInt(value as number)}L`;
    case "date":
      return `date_from_unix_date(${Number(value)})`;
    case "timestamp":
      return `timestamp_micros(${BigInt(value as number)}L)`;
    case "boolean":
      return value ? "true" : "false";
    default:
      return String(Number(value));
  }
}

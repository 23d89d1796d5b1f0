import { arrayOf, type DataType, mapOf, structOf } from "../../types/data-type.ts";
import { badTransform } from "../../types/errors.ts";
import { DEFAULT_LIMITS } from "../../types/limits.ts";
import { tryParseJson } from "../../types/parse-json.ts";
import { parseTypeOrSchema } from "../../types/parse-type.ts";
import { isList, type Value } from "../../types/value.ts";
import { variantMember } from "../cast/variant.ts";

function typeIn(json: Value, depth: number): DataType {
  if (typeof json === "string") return parseTypeOrSchema(json);
  if (depth > DEFAULT_LIMITS.maxExpressionDepth) throw badTransform("It is nested too deeply.");
  const inner = (holder: Value, key: string): DataType => typeIn(variantMember(holder, key), depth + 1);
  const [kind, fields] = [variantMember(json, "type"), variantMember(json, "fields")];
  if (kind === "array") return arrayOf(inner(json, "elementType"));
  if (kind === "map") return mapOf(inner(json, "keyType"), inner(json, "valueType"));
  const names = kind === "struct" && isList(fields) ? fields.map((field) => variantMember(field, "name")) : [null];
  if (!isList(fields) || !names.every((name) => typeof name === "string") || new Set(names).size < names.length) {
    throw badTransform("It is not what Spark's schema.json() prints. Write that, or DDL such as 'a INT, b STRING'.");
  }
  return structOf(fields.map((field, i) => ({ name: names[i], type: inner(field, "type") })));
}

/** The schema of `from_json`: DDL, or the JSON that Spark prints for a type. */
export const readSchema = (text: string): DataType =>
  text.trimStart().startsWith("{") ? typeIn(tryParseJson(text) ?? null, 0) : parseTypeOrSchema(text);

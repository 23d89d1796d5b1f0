import { parseJson } from "../../../src/types/parse-json.ts";
import { type Json, orderedObject } from "../../../src/types/to-json.ts";
import { isList, MapValue, type Value } from "../../../src/types/value.ts";

export type JsonObject = Record<string, Json>;

function plain(value: Value): Json {
  if (value instanceof MapValue) return orderedObject(value.keys as string[], value.values.map(plain));
  if (isList(value)) return value.map(plain);
  // The server sends large integers as strings, so a long run of digits is a double.
  return typeof value === "bigint" ? Number(value) : (value as Json);
}

/** As `JSON.parse`, which would move the key "2" before "10". */
export const parseOrdered = (text: string): Json => plain(parseJson(text));

export const isObject = (value: Json | undefined): value is JsonObject =>
  typeof value === "object" && value !== null && !Array.isArray(value);

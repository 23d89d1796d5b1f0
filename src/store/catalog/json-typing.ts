import { arrayOf, type DataType, isNested, mapOf, STRING, VARIANT } from "../../types/data-type.ts";
import { hasCode } from "../../types/errors.ts";
import { fromStrictJson } from "../../types/from-json.ts";
import { TypeInference } from "../../types/infer-type.ts";
import { tryParseJson } from "../../types/parse-json.ts";
import { isList, MapValue, type Value } from "../../types/value.ts";
import { textOf } from "../encoding.ts";
import type { Raw } from "../stored-table.ts";
import type { Typing } from "./time-typing.ts";

/** Gives the JSON text of a JSONB blob, or null for any other. */
export type JsonbReader = (blob: Uint8Array) => string | null;

const membersOf = (json: Value): readonly Value[] | undefined =>
  isList(json) ? json : json instanceof MapValue ? json.values : undefined;

function fitsAll(sample: readonly Value[], type: DataType): boolean {
  try {
    for (const json of sample) fromStrictJson(json, type);
    return true;
  } catch (error) {
    if (hasCode(error, "BAD_VALUE")) return false;
    throw error;
  }
}

function typeOf(sample: readonly Value[]): DataType {
  const inference = new TypeInference({ dates: false });
  for (const json of sample) inference.add(json);
  const type = inference.type();
  if (!isNested(type) || !fitsAll(sample, type)) return VARIANT;
  if (sample.some((json) => membersOf(json)?.length)) return type;
  // Nothing has said yet what goes inside.
  return type.kind === "array" ? arrayOf(VARIANT) : type.kind === "map" ? mapOf(STRING, VARIANT) : type;
}

/** Unless the column is declared JSON, every value must be an array or an object: `[draft]` and `12` are text. */
export function jsonTyping(isDeclared: boolean, values: readonly Raw[], readJsonb: JsonbReader): Typing | undefined {
  const sample: Value[] = [];
  for (const value of values) {
    const text = value instanceof Uint8Array ? (readJsonb(value) ?? textOf(value)) : String(value);
    const json =
      typeof text === "string" && (isDeclared || /^(\s*[[{]|null$)/.test(text)) ? tryParseJson(text) : undefined;
    if (json === undefined) return isDeclared ? { type: VARIANT, encoding: "plain" } : undefined;
    sample.push(json);
  }
  if (!isDeclared && !sample.some(membersOf)) return undefined;
  const isJsonb = values.some((value) => value instanceof Uint8Array && readJsonb(value));
  return { type: typeOf(sample), encoding: isJsonb ? "jsonb" : "json" };
}

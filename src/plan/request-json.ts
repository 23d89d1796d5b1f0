import { type Literal, literal } from "../expr/expr.ts";
import type { DataType } from "../types/data-type.ts";
import { badTransform, hasCode } from "../types/errors.ts";
import { fromJavaScript, fromJson } from "../types/from-json.ts";
import { type Limits, limitExceeded } from "../types/limits.ts";
import { MapValue, type Value } from "../types/value.ts";

/** A `JSON` argument as parsed JSON. */
export function requestJson(input: unknown, limits: Limits): Value {
  return fromJavaScript(input, limits.maxExpressionDepth, () => limitExceeded(limits, "maxExpressionDepth"));
}

/** A value from the request as a literal of a column's type. If it does not fit, the request is at fault. */
export function typedLiteral(json: Value, type: DataType): Literal {
  try {
    return literal(fromJson(json, type), type);
  } catch (error) {
    throw hasCode(error, "BAD_VALUE") ? badTransform(error.message) : error;
  }
}

export function paramsOf(input: unknown, limits: Limits): ReadonlyMap<string, Value> {
  const json = requestJson(input, limits);
  if (json === null) return new Map();
  if (!(json instanceof MapValue)) throw badTransform("params: Give an object, such as {least: 10} for :least.");
  return new Map(json.keys.map((key, i) => [key as string, json.values[i]]));
}

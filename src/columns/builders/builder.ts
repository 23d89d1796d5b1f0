import type { JsonReader } from "../../types/parse-json.ts";
import type { Value } from "../../types/value.ts";
import type { Vector } from "../vector.ts";

/** Makes a vector of one type, a value at a time. */
export interface Builder {
  readonly length: number;
  /** The memory that the finished vector holds, less any pool's. */
  readonly bytes: number;
  add(value: Value): void;
  /** Adds the next JSON value, without making it an object first. What does not fit is a `BAD_VALUE`. */
  read(json: JsonReader): void;
  finish(): Vector;
}

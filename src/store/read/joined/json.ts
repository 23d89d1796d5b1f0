import type { Builder } from "../../../columns/builders/builder.ts";
import { builderFor } from "../../../columns/builders/builder-for.ts";
import { ListBuilder } from "../../../columns/builders/list-builder.ts";
import type { StringPools } from "../../../columns/string-pool.ts";
import type { Decoded } from "../../../columns/vector.ts";
import type { DataType } from "../../../types/data-type.ts";
import { hasCode } from "../../../types/errors.ts";
import { JsonReader } from "../../../types/parse-json.ts";
import { SEPARATOR, textOf } from "./format.ts";

const TRIAL_ROWS = 64;

/** Reads `count` values, and says whether those were all that the text held. */
function readValues(builder: Builder, text: string, count: number): boolean {
  const json = new JsonReader(text);
  for (let row = 1; row <= count; row++, json.at++) {
    builder.read(json);
    if (json.peek() !== (row < count ? SEPARATOR : -1)) return false;
  }
  return true;
}

/** Reads all but the last row straight from the bytes, for as long as that mostly works. Gives where it stopped. */
function readKnownLists(builder: ListBuilder, joined: Buffer, length: number): number {
  let at = 0;
  for (let row = 1, misses = 0; row < length && misses * 2 < row + TRIAL_ROWS; row++) {
    let end = builder.readKnown(joined, at);
    if (end < 0) {
      misses++;
      end = joined.indexOf(SEPARATOR, at);
      if (end < 0 || !readValues(builder, joined.toString("utf8", at, end), 1)) return -1;
    } else if (joined[end] !== SEPARATOR) return -1;
    at = end + 1;
  }
  return at;
}

export function decodeJson(type: DataType, joined: Buffer, length: number, pools: StringPools): Decoded | undefined {
  const builder = builderFor(type, pools);
  try {
    const at = builder instanceof ListBuilder ? readKnownLists(builder, joined, length) : 0;
    if (at < 0 || !readValues(builder, textOf(joined.subarray(at)), length - builder.length)) return undefined;
  } catch (error) {
    if (hasCode(error, "BAD_VALUE")) return undefined;
    throw error;
  }
  const vector = builder.finish();
  return { vector, bytes: builder.bytes };
}

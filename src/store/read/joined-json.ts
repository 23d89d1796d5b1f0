import { isAscii } from "node:buffer";
import { builderFor } from "../../columns/builders/builder-for.ts";
import { extentsOf, ListVector } from "../../columns/nested-vectors.ts";
import type { StringPools } from "../../columns/string-pool.ts";
import type { Decoded } from "../../columns/vector.ts";
import { hasCode } from "../../types/errors.ts";
import { JsonReader } from "../../types/parse-json.ts";
import type { Raw, StoredColumn, StoredTable } from "../stored-table.ts";

// A run of JSON values is read as one text, since making a string of each costs as much as parsing it.

/** It goes between the values, and valid JSON never holds it. */
export const SEPARATOR = 1;

/** Only a plain rowid table is sure to give an aggregate its rows in key order. */
export const canJoin = (table: StoredTable, { encoding, type }: StoredColumn): boolean =>
  table.kind === "rowid" && table.utf8 && !table.searchable && encoding === "json" && type.kind !== "variant";

/** Undefined if anything is amiss. The values are then read one by one, which finds out what and where. */
export function decodeJoined(
  column: StoredColumn,
  joined: Raw,
  length: number,
  pools: StringPools,
): Decoded | undefined {
  if (!Buffer.isBuffer(joined)) return undefined;
  const json = new JsonReader(joined.toString(isAscii(joined) ? "latin1" : "utf8"));
  const builder = builderFor(column.type, pools);
  try {
    for (let row = 1; row <= length; row++, json.at++) {
      builder.read(json);
      if (json.peek() !== (row < length ? SEPARATOR : -1)) return undefined;
    }
  } catch (error) {
    if (hasCode(error, "BAD_VALUE")) return undefined;
    throw error;
  }
  const vector = builder.finish();
  return { vector, bytes: builder.bytes };
}

/** Arrays without their elements, from their lengths with commas between: `n` for a null, `?` for anything odd. */
export function decodeCounts(counts: Raw, length: number): Decoded | undefined {
  if (typeof counts !== "string" || counts.includes("?")) return undefined;
  const offsets = new Int32Array(length + 1);
  const present = new Uint8Array(length).fill(1);
  let row = 0;
  for (let at = 0, count = 0; at <= counts.length; at++) {
    const unit = at < counts.length ? counts.charCodeAt(at) : 44;
    if (unit === 110) present[row] = 0;
    else if (unit !== 44) count = count * 10 + unit - 48;
    else {
      offsets[row + 1] = offsets[row] + count;
      count = 0;
      row++;
    }
  }
  return row === length ? { vector: new ListVector([], extentsOf(offsets, present)), bytes: length * 5 } : undefined;
}

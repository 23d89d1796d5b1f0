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

/** In a text of counts, it stands for a value that is long, or no plain array. */
export const UNCOUNTED = 50_000;

/** Arrays without their elements, from a text with a character a row: 1 for a null, else its length plus 2. */
export function decodeCounts(counts: Raw, length: number): Decoded | undefined {
  if (typeof counts !== "string" || counts.length !== length) return undefined;
  const offsets = new Int32Array(length + 1);
  const present = new Uint8Array(length);
  for (let row = 0; row < length; row++) {
    const code = counts.charCodeAt(row);
    if (code === UNCOUNTED) return undefined;
    present[row] = code > 1 ? 1 : 0;
    offsets[row + 1] = offsets[row] + Math.max(code - 2, 0);
  }
  return { vector: new ListVector([], extentsOf(offsets, present)), bytes: length * 5 };
}

import { isAscii } from "node:buffer";
import type { StoredColumn, StoredTable } from "../../stored-table.ts";

// A run of values is read as one text, since making a string of each costs as much as decoding it. Each decoder gives
// undefined if anything is amiss. The values are then read one by one, which finds out what and where.

/** It goes between the values. Valid JSON never holds it, and text that does makes too many values. */
export const SEPARATOR = 1;
/** Among plain text, these stand for a null and for a value that must be read by itself. */
export const [NULL_MARK, ODD_MARK] = [2, 3];

/** Only a plain rowid table is sure to give an aggregate its rows in key order. */
export const canJoin = (table: StoredTable, { encoding, type }: StoredColumn): boolean =>
  table.kind === "rowid" &&
  table.utf8 &&
  !table.searchable &&
  (type.kind === "string" ? encoding === "plain" : encoding === "json" && type.kind !== "variant");

export const textOf = (utf8: Buffer): string => utf8.toString(isAscii(utf8) ? "latin1" : "utf8");

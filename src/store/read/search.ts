import { sql } from "drizzle-orm";
import { columnSql } from "../sql-parts.ts";
import { sqliteCode } from "../sqlite-errors.ts";
import type { StoredTable } from "../stored-table.ts";
import { type Restriction, readKeys } from "./key-scan.ts";
import type { Reading } from "./reading.ts";

export const searchRestriction = (table: StoredTable): Restriction => ({
  purpose: "search",
  where: () => sql`${columnSql(table.name)} match ${sql.placeholder("value0")}`,
});

function isQuery(reading: Reading, text: string): boolean {
  // FTS5 takes these for commands that report on the index, and answers with a row that the table lacks.
  if (text.startsWith("*")) return false;
  try {
    readKeys(reading, { reverse: false }, 1, { within: searchRestriction(reading.table), values: [text] });
    return true;
  } catch (error) {
    if (sqliteCode(error) === "SQLITE_ERROR") return false;
    throw error;
  }
}

/** The text as a full-text query if it is a valid one, and otherwise as plain words, so that `it's` is no error. */
export function searchQuery(reading: Reading, text: string): string {
  if (isQuery(reading, text)) return text;
  const words = text.replace(/["\0]/g, " ").trim().split(/\s+/);
  return words.map((word) => `"${word}"`).join(" ");
}

import type Database from "better-sqlite3";
import { getTableColumns, getTableName, is } from "drizzle-orm";
import { toCamelCase, toSnakeCase } from "drizzle-orm/casing";
import { type SQLiteColumn, SQLiteTable } from "drizzle-orm/sqlite-core";
import type { DataSource, ServiceOptions } from "../service.ts";
import type { Declaration } from "../store/catalog/describe-table.ts";
import { BOOLEAN, STRING, TIMESTAMP } from "../types/data-type.ts";
import { badTransform } from "../types/errors.ts";

/** Your own Drizzle database, on better-sqlite3. */
export interface DrizzleSource {
  readonly db: { readonly $client: Database.Database };
  /** The tables to serve, as a list or as a schema module. No other table or column can be reached. */
  readonly tables: readonly unknown[] | Readonly<Record<string, unknown>>;
}

/** What a column's Drizzle mode says of its values, where SQLite's type does not. */
function typingOf(column: SQLiteColumn): Pick<Declaration, "type" | "encoding"> | undefined {
  if (column.dataType === "json") return { type: "json" };
  if (column.dataType === "boolean") return { type: BOOLEAN, encoding: "plain" };
  if (column.columnType === "SQLiteText") return { type: STRING, encoding: "plain" };
  if (column.dataType !== "date" || !("mode" in column)) return undefined;
  return { type: TIMESTAMP, encoding: column.mode === "timestamp_ms" ? "milliseconds" : "seconds" };
}

/** A column with no name of its own is named after its key, in the casing that the database was opened with. */
const spellings = ({ name, keyAsName }: SQLiteColumn): string[] =>
  keyAsName ? [name, toSnakeCase(name), toCamelCase(name)] : [name];

export function fromDrizzle(given: DrizzleSource): {
  source: DataSource;
  options: Pick<ServiceOptions, "only" | "local">;
} {
  if (!given?.db || !given.tables) throw badTransform("Give a SQLite file's path, or { db, tables } from Drizzle.");
  const client = given.db.$client;
  if (typeof client?.serialize !== "function")
    throw badTransform("db: Give a Drizzle database from drizzle-orm/better-sqlite3.");
  const defined = Object.values(given.tables).flatMap((table) =>
    is(table, SQLiteTable) ? { name: getTableName(table), columns: Object.values(getTableColumns(table)) } : [],
  );
  if (defined.length === 0) throw badTransform("tables: Give at least one table made with sqliteTable.");
  const declarations = defined.flatMap(({ name: table, columns }) =>
    columns.flatMap((column) => {
      const typing = typingOf(column);
      return typing ? spellings(column).map((name): Declaration => ({ table, name, ...typing })) : [];
    }),
  );
  const only = defined.map(({ name, columns }) => ({ name, columns: columns.flatMap(spellings) }));
  return { source: client.memory ? client : client.name, options: { only, local: { declarations } } };
}

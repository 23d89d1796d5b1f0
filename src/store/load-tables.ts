import { existsSync, rmSync } from "node:fs";
import { dirname } from "node:path";
import type Database from "better-sqlite3";
import type { Field } from "../types/data-type.ts";
import { badTransform, quoted } from "../types/errors.ts";
import { requireByName, sameName } from "../types/names.ts";
import type { TableColumn } from "../types/table.ts";
import type { Value } from "../types/value.ts";
import { readTable } from "./catalog/contents.ts";
import type { Connection } from "./connection.ts";
import { encodeWhole } from "./encoding.ts";
import { explained } from "./sqlite-errors.ts";
import type { StoredTable } from "./stored-table.ts";
import { bulkInsert } from "./write/row-statements.ts";
import { createTable, dropTable, isReferredTo } from "./write/tables.ts";
import { connectWriter, deferForeignKeys } from "./write/writer.ts";

export interface Load {
  readonly table: string;
  /** When appending, these name some of the table's columns. */
  readonly fields: readonly TableColumn[];
  readonly mode: "create" | "append" | "replace";
  readonly rows: AsyncIterable<readonly (readonly Value[])[]> | Iterable<readonly (readonly Value[])[]>;
}

async function withWriter<T>(path: string, work: (connection: Connection) => Promise<T> | T): Promise<T> {
  if (!existsSync(dirname(path))) throw badTransform(`The folder ${quoted(dirname(path))} does not exist.`);
  let connection: Connection | undefined;
  try {
    connection = connectWriter(path, {});
    return await work(connection);
  } catch (error) {
    throw explained(error);
  } finally {
    // Closing rolls back a transaction that is still open.
    connection?.db.close();
  }
}

function target(connection: Connection, { table, fields, mode }: Load): StoredTable {
  const existing = readTable(connection, table);
  if (existing && mode === "append") return existing;
  if (existing && mode === "create") {
    throw badTransform(
      `The table ${quoted(existing.name)} exists. Use --append or --replace, or name another with --table.`,
    );
  }
  if (existing && isReferredTo(connection, existing.name)) {
    throw badTransform(
      `Another table has a foreign key to ${quoted(existing.name)}, which --replace would break. Use --append, or another --table.`,
    );
  }
  if (existing) dropTable(connection, existing.name);
  createTable(connection, table, fields);
  return readTable(connection, table) as StoredTable;
}

/** `loading` names all the tables that the transaction fills. */
async function load(connection: Connection, wanted: Load, loading: readonly string[]): Promise<number> {
  const table = target(connection, wanted);
  // Any other key is checked row by row, so that the row which breaks it can be named.
  if (table.foreignKeys.some((key) => loading.some((name) => sameName(name, key.table)))) deferForeignKeys(connection);
  const columns = wanted.fields.map((field) => requireByName("column", table.columns, field.name));
  const insert = connection.prepare(bulkInsert(table, columns).sql);
  let count = 0;
  for await (const rows of wanted.rows) {
    for (const row of rows) insert.run(columns.map((column, i) => encodeWhole(row[i], column)));
    count += rows.length;
  }
  return count;
}

/** Loads rows into tables in one transaction, creating the file if need be. Gives the number of rows for each. */
export async function loadTables(path: string, loads: readonly Load[]): Promise<number[]> {
  const existed = existsSync(path);
  try {
    return await withWriter(path, async (connection) => {
      connection.exec("BEGIN IMMEDIATE");
      const names = loads.map(({ table }) => table);
      const counts: number[] = [];
      for (const wanted of loads) counts.push(await load(connection, wanted, names));
      connection.exec("COMMIT");
      return counts;
    });
  } catch (error) {
    if (!existed) rmSync(path, { force: true });
    throw error;
  }
}

/** A database in memory that holds one table. The caller closes it. */
export async function loadInMemory(wanted: Load): Promise<Database.Database> {
  const connection = connectWriter(":memory:", {});
  try {
    connection.exec("BEGIN");
    await load(connection, wanted, []);
    connection.exec("COMMIT");
    return connection.db;
  } catch (error) {
    connection.db.close();
    throw explained(error);
  }
}

/** The columns that rows can be appended to, if the table exists. */
export async function storedFields(path: string, table: string): Promise<Field[] | undefined> {
  if (!existsSync(path)) return undefined;
  const columns = await withWriter(path, (connection) => readTable(connection, table)?.columns);
  return columns?.filter((column) => !column.generated).map(({ name, type }) => ({ name, type }));
}

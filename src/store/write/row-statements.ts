import { type SQL, sql } from "drizzle-orm";
import { build, type Statement } from "../connection.ts";
import { list } from "../sql-parts.ts";
import type { StoredColumn, StoredTable } from "../stored-table.ts";

// These take their values by position: the columns' first, then the key's.

const name = (named: { readonly name: string }): SQL => sql`${sql.identifier(named.name)}`;
const slot = (column: StoredColumn): SQL => (column.encoding === "jsonb" ? sql`jsonb(?)` : sql`?`);

function byKey({ keyColumns }: StoredTable): SQL {
  const parts = keyColumns.map((part) => sql`${name(part)} = ? collate ${sql.identifier(part.collation)}`);
  return sql.join(parts, sql` and `);
}

function insertSql(table: StoredTable, columns: readonly StoredColumn[]): SQL {
  const values =
    columns.length > 0 ? sql`(${list(columns.map(name))}) values (${list(columns.map(slot))})` : sql`default values`;
  return sql`insert into ${name(table)} ${values}`;
}

const returningKey = (table: StoredTable, change: SQL): Statement =>
  build(sql`${change} returning ${list(table.keyColumns.map(name))}`);

export const bulkInsert = (table: StoredTable, columns: readonly StoredColumn[]): Statement =>
  build(insertSql(table, columns));

export const insertRow = (table: StoredTable, columns: readonly StoredColumn[]): Statement =>
  returningKey(table, insertSql(table, columns));

export function updateRow(table: StoredTable, columns: readonly StoredColumn[]): Statement {
  const changes = list(columns.map((column) => sql`${name(column)} = ${slot(column)}`));
  return returningKey(table, sql`update ${name(table)} set ${changes} where ${byKey(table)}`);
}

export const deleteRow = (table: StoredTable): Statement =>
  returningKey(table, sql`delete from ${name(table)} where ${byKey(table)}`);

import { BIGINT, VARIANT } from "../../types/data-type.ts";
import { sameName } from "../../types/names.ts";
import type { Table } from "../../types/table.ts";
import type { Connection } from "../connection.ts";
import type { Layout } from "../stored-table.ts";
import { definitionWords } from "./derivation.ts";
import { readForeignKeys } from "./foreign-keys.ts";
import { readIndexes } from "./indexes.ts";
import { CATALOG_PREFIX } from "./migrate.ts";

export interface Listed {
  readonly name: string;
  readonly type: "table" | "view" | "virtual";
  readonly withoutRowid: number;
  readonly sql: string;
}

export interface ColumnShape {
  readonly name: string;
  readonly sqlType: string;
  /** The SQL type, as far as it tells what the values mean. */
  readonly meantType: string;
  readonly required: boolean;
  readonly generated?: readonly string[];
}

/** All that the file's schema says of a table. Its column types come later, from its values. */
export interface Shape extends Layout, Omit<Table, "columns"> {
  readonly columns: readonly ColumnShape[];
}

/** The user's tables and views: not SQLite's own, ours, or those that a search index keeps its data in. */
export function listTables(connection: Connection): Listed[] {
  const sql = `SELECT l.name, l.type, l.wr AS withoutRowid, s.sql
    FROM pragma_table_list AS l JOIN sqlite_schema AS s ON s.name = l.name AND s.type IN ('table', 'view')
    WHERE l.schema = 'main' AND l.type != 'shadow' ORDER BY l.name`;
  const isOurs = (name: string): boolean => name.startsWith("sqlite_") || name.startsWith(CATALOG_PREFIX);
  return connection.records<Listed>(sql).filter(({ name }) => !isOurs(name));
}

export function readShape(connection: Connection, { name, type, withoutRowid, sql }: Listed): Shape {
  const info = connection.records<{ name: string; type: string; needed: number; pk: number; hidden: number }>(
    `SELECT name, type, "notnull" AND dflt_value IS NULL AS needed, pk, hidden FROM pragma_table_xinfo(?) WHERE hidden != 1`,
    name,
  );
  const primaryKey = info
    .filter((column) => column.pk > 0)
    .sort((a, b) => a.pk - b.pk)
    .map((column) => column.name);
  const indexes = type === "table" ? readIndexes(connection, name) : [];
  const primaryIndex = indexes.find((index) => index.isPrimary);
  const searchable = type === "virtual" && /\busing\s+["'`[]?fts[345]["'`\]]?\s*(\(|$)/i.test(sql);

  // A lone primary key with no index of its own is the rowid under another name.
  const alias = type === "table" && primaryKey.length === 1 && !primaryIndex ? primaryKey[0] : undefined;
  const rowid =
    alias ?? ["rowid", "_rowid_", "oid"].find((free) => !info.some((column) => sameName(column.name, free)));
  // In UTF-16, SQLite orders text keys by their bytes, which a position cannot follow.
  const utf8 = connection.scalar("PRAGMA encoding") === "UTF-8";
  const hasRowid = (type === "table" && !withoutRowid) || searchable;
  const kind = hasRowid && rowid ? "rowid" : type === "table" && withoutRowid && utf8 ? "keyed" : "query";
  const rowidIndex = { columns: [{ name: rowid ?? "", collation: "BINARY" }], isUnique: true, isUsable: true };
  const allIndexes = alias ? [rowidIndex, ...indexes] : indexes;
  const keyColumns = { rowid: rowidIndex.columns, keyed: primaryIndex?.columns ?? [], query: [] }[kind];
  const key = keyColumns.map((column) => ({ name: column.name, type: kind === "rowid" ? BIGINT : VARIANT }));

  const definitions = type === "table" ? definitionWords(sql) : undefined;
  const wordsFor = (column: string): string[] => definitions?.get(column.toLowerCase()) ?? [];
  const meantType = (column: { name: string; type: string }): string => {
    // Django checks its JSON columns, and calls them text.
    if (wordsFor(column.name).includes("json_valid") && !wordsFor(column.name).includes("as")) return "JSON";
    // Core Data counts its seconds from 2001, so they stay numbers.
    if (alias === "Z_PK" && column.type === "TIMESTAMP") return "REAL";
    // SQLite says BLOB for a view's column that has no declared type.
    return type === "view" && column.type === "BLOB" ? "" : column.type;
  };
  // An index of another table's text is no use without the way back to that table's row.
  const link =
    searchable && rowid && /\bcontent\s*=/i.test(sql) ? [{ name: rowid, type: "INTEGER", needed: 0, hidden: 0 }] : [];

  return {
    name,
    kind,
    sql,
    keyColumns,
    key: kind === "query" ? [{ name: "number", type: BIGINT }] : key,
    primaryKey,
    indexes: kind === "query" ? [] : allIndexes.filter((index) => index.isUsable),
    foreignKeys: type === "table" ? readForeignKeys(connection, name, allIndexes) : [],
    utf8,
    searchable,
    writable: type === "table" && kind !== "query",
    columns: [...link, ...info].map((column) => ({
      name: column.name,
      sqlType: column.type,
      meantType: meantType(column),
      required: column.needed === 1 && column.name !== alias && column.hidden === 0,
      generated: column.hidden > 1 ? wordsFor(column.name) : undefined,
    })),
  };
}

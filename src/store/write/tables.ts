import { sql } from "drizzle-orm";
import { containsType } from "../../types/data-type.ts";
import { badTransform, quoted } from "../../types/errors.ts";
import { requireByName, sameName } from "../../types/names.ts";
import { MAX_COLUMNS, type TableColumn } from "../../types/table.ts";
import { CATALOG_PREFIX } from "../catalog/migrate.ts";
import { readSaved, saveColumns } from "../catalog/saved.ts";
import { build, type Connection } from "../connection.ts";
import { sqlTypeOf } from "../encoding.ts";
import { list } from "../sql-parts.ts";

const ROWID_NAMES = ["rowid", "_rowid_", "oid"];

function checkName(what: string, name: string): void {
  if (name === "" || name.includes("\0") || !name.isWellFormed())
    throw badTransform(`${quoted(name)} cannot name a ${what}.`);
}

/** Refuses a name for a new table or view that is reserved, or that something in the file has. */
export function checkFreeName(connection: Connection, name: string): void {
  checkName("table or view", name);
  const prefix = ["sqlite_", CATALOG_PREFIX].find((reserved) => name.toLowerCase().startsWith(reserved));
  if (prefix) throw badTransform(`Names that start with ${quoted(prefix)} are reserved.`);
  const stored = connection.prepare("SELECT name FROM sqlite_schema").pluck().all() as string[];
  if ([...stored, ...readSaved(connection).views.map((view) => view.name)].some((taken) => sameName(taken, name))) {
    throw badTransform(`The name ${quoted(name)} is taken.`);
  }
}

export function createTable(
  connection: Connection,
  name: string,
  fields: readonly TableColumn[],
  primaryKey: readonly string[] = [],
): void {
  checkFreeName(connection, name);
  if (fields.length === 0 || fields.length > MAX_COLUMNS) {
    throw badTransform(`A table has 1 to ${MAX_COLUMNS} columns, and this one would have ${fields.length}.`);
  }
  if (ROWID_NAMES.every((alias) => fields.some((field) => sameName(field.name, alias)))) {
    throw badTransform("SQLite needs one of the names rowid, _rowid_ and oid for itself. Rename one of these columns.");
  }
  const keyFields = primaryKey.map((column) => requireByName("column", fields, column));
  const parts = fields.map((field) => {
    checkName("column", field.name);
    if (fields.some((other) => other !== field && sameName(other.name, field.name))) {
      throw badTransform(
        `There are two columns named ${quoted(field.name)}. Names that differ only in case are the same.`,
      );
    }
    if (containsType(field.type, ({ kind }) => kind === "void"))
      throw badTransform(`The column ${quoted(field.name)} has no type.`);
    const notNull = field.required || keyFields.includes(field) ? sql` NOT NULL` : undefined;
    return sql`${sql.identifier(field.name)} ${sql.raw(sqlTypeOf(field.type))}${notNull}`;
  });
  if (keyFields.length > 0)
    parts.push(sql`PRIMARY KEY (${list(keyFields.map((field) => sql`${sql.identifier(field.name)}`))})`);
  connection.db.exec(build(sql`CREATE TABLE ${sql.identifier(name)} (${list(parts)})`).sql);
  saveColumns(connection, name, fields);
}

/** Whether another table has a foreign key to this one. Dropping it would then delete or strand that table's rows. */
export function isReferredTo(connection: Connection, name: string): boolean {
  const others = `SELECT 1 FROM sqlite_schema AS s, pragma_foreign_key_list(s.name) AS k
    WHERE s.type = 'table' AND k."table" = @name COLLATE NOCASE AND s.name != @name`;
  return connection.prepare(others).get({ name }) !== undefined;
}

export function dropTable(connection: Connection, name: string): void {
  connection.db.exec(build(sql`DROP TABLE ${sql.identifier(name)}`).sql);
  saveColumns(connection, name, []);
}

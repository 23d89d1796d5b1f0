import { eq } from "drizzle-orm";
import { drizzle } from "drizzle-orm/better-sqlite3";
import { declaredColumns, savedViews } from "../../../schema/catalog.ts";
import { type Field, typeDdl, VARIANT } from "../../types/data-type.ts";
import { fromJavaScript } from "../../types/from-json.ts";
import { parseJson } from "../../types/parse-json.ts";
import type { ViewDefinition } from "../../types/table.ts";
import { toJson, toJsonText } from "../../types/to-json.ts";
import type { Connection } from "../connection.ts";
import { catalogVersion, migrateCatalog } from "./migrate.ts";

/** What the catalog in a file holds. */
export interface Saved {
  readonly columns: readonly (typeof declaredColumns.$inferSelect)[];
  readonly views: readonly ViewDefinition[];
}

function parseSteps(text: string): unknown {
  try {
    // A long integer comes back as a string, which steps read as the integer where a column needs one.
    return toJson(parseJson(text), VARIANT);
  } catch {
    // Planning refuses this, which takes out the one view and not the whole database.
    return text;
  }
}

export function readSaved(connection: Connection): Saved {
  if (catalogVersion(connection) === 0) return { columns: [], views: [] };
  const db = drizzle(connection.db);
  const views = db.select().from(savedViews).all();
  return {
    columns: db.select().from(declaredColumns).all(),
    views: views.map((view) => ({ ...view, steps: parseSteps(view.steps) })),
  };
}

/** Records a table's column types, in place of any that it had. */
export function saveColumns(connection: Connection, table: string, fields: readonly Field[]): void {
  if (fields.length === 0 && catalogVersion(connection) === 0) return;
  migrateCatalog(connection);
  const db = drizzle(connection.db);
  db.delete(declaredColumns).where(eq(declaredColumns.table, table)).run();
  const rows = fields.map(({ name, type }) => ({ table, column: name, type: typeDdl(type) }));
  if (rows.length > 0) db.insert(declaredColumns).values(rows).run();
}

export function saveView(connection: Connection, { name, table, steps }: ViewDefinition): void {
  migrateCatalog(connection);
  const row = { name, table, steps: toJsonText(fromJavaScript(steps), VARIANT) };
  drizzle(connection.db).insert(savedViews).values(row).run();
}

export function forgetView(connection: Connection, name: string): void {
  drizzle(connection.db).delete(savedViews).where(eq(savedViews.name, name)).run();
}

import { primaryKey, sqliteTable, text } from "drizzle-orm/sqlite-core";

// These tables are stored in users' files. Change them only through a new migration (`npm run generate`).

/** The types of the columns that reshapeql created, as Spark writes types. */
export const declaredColumns = sqliteTable(
  "_reshapeql_columns",
  {
    table: text("table_name").notNull(),
    column: text("column_name").notNull(),
    type: text("type").notNull(),
  },
  (row) => [primaryKey({ columns: [row.table, row.column] })],
);

/** Saved views. `steps` is the JSON of a list of `Step` inputs. */
export const savedViews = sqliteTable("_reshapeql_views", {
  name: text("name").primaryKey(),
  table: text("table_name").notNull(),
  steps: text("steps").notNull(),
});

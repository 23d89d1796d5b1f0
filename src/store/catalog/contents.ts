import { sameName } from "../../types/names.ts";
import type { Contents } from "../../types/table.ts";
import type { Connection } from "../connection.ts";
import type { QueryRunners } from "../read/query-runner.ts";
import { sqliteCode } from "../sqlite-errors.ts";
import type { StoredTable } from "../stored-table.ts";
import { derivationOf } from "./derivation.ts";
import { QueryDescriber } from "./describe-query.ts";
import { type Declaration, describeTable, type TypeSources } from "./describe-table.ts";
import { listTables, readShape, type Shape } from "./introspect.ts";
import { firstValues, WHOLE_ROWS } from "./sample.ts";
import { readSaved, type Saved } from "./saved.ts";

export interface StoredContents extends Contents {
  readonly tables: readonly StoredTable[];
}

const typeSources = (name: string, declarations: readonly Declaration[], saved: Saved): TypeSources => ({
  declarations: declarations.filter((entry) => sameName(entry.table, name)),
  saved: saved.columns.filter((entry) => entry.table === name),
});

/** One stored table as it is now, with nothing kept from earlier looks. */
export function readTable(connection: Connection, name: string): StoredTable | undefined {
  const listed = listTables(connection).find((table) => sameName(table.name, name) && table.type === "table");
  if (!listed) return undefined;
  return describeTable(connection, readShape(connection, listed), typeSources(listed.name, [], readSaved(connection)));
}

/** Reads what a database holds. A table keeps its types, and its object, until its definition changes. */
export class ContentsReader {
  private readonly declarations: readonly Declaration[];
  private readonly runners: QueryRunners;
  private readonly definitions = new WeakMap<StoredTable, string>();
  private schemaText = "";
  private contents: StoredContents = { tables: [], views: [], skipped: [] };

  constructor(declarations: readonly Declaration[], runners: QueryRunners) {
    this.declarations = declarations;
    this.runners = runners;
  }

  async read(connection: Connection): Promise<StoredContents> {
    const saved = readSaved(connection);
    const schemaText = JSON.stringify([connection.scalar("SELECT group_concat(sql) FROM sqlite_schema"), saved]);
    const outgrown = this.contents.tables.filter((table) => this.hasFirstValues(connection, table));
    if (schemaText === this.schemaText && outgrown.length === 0) return this.contents;

    const listed = listTables(connection);
    const tables: StoredTable[] = [];
    const skipped: string[] = [];
    const queries = new QueryDescriber(connection, this.runners, tables);
    // Views come last, since they take their types from tables.
    for (const entry of listed.toSorted((a, b) => Number(a.type === "view") - Number(b.type === "view"))) {
      try {
        const own = readShape(connection, entry);
        const shape: Shape = { ...own, derived: derivationOf(entry, own.columns, listed) };
        const sources = typeSources(entry.name, this.declarations, saved);
        const inputs = tables.filter(({ name }) => shape.derived?.tables.includes(name)).map(({ columns }) => columns);
        const definition = JSON.stringify([shape, sources.saved, inputs]);
        const table =
          this.contents.tables.find((old) => this.definitions.get(old) === definition && !outgrown.includes(old)) ??
          (shape.kind === "query" ? await queries.describe(shape, sources) : describeTable(connection, shape, sources));
        this.definitions.set(table, definition);
        tables.push(table);
      } catch (error) {
        // A broken view, or a table that needs an extension, must not take the others with it.
        if (!sqliteCode(error).startsWith("SQLITE_ERROR")) throw error;
        skipped.push(`${JSON.stringify(entry.name)} is not served: ${(error as Error).message}.`);
      }
    }
    this.schemaText = schemaText;
    this.contents = { tables, views: saved.views, skipped };
    return this.contents;
  }

  /** Whether a column that was typed while empty now has values to go by. */
  private hasFirstValues(connection: Connection, table: StoredTable): boolean {
    if (table.kind === "query") return false;
    try {
      return table.columns.some(
        ({ guessed, name }) => guessed && firstValues(connection, table, name, WHOLE_ROWS).length > 0,
      );
    } catch (error) {
      if (sqliteCode(error) === "SQLITE_ERROR") return true;
      throw error;
    }
  }
}

import { BOOLEAN, STRING } from "../../../types/data-type.ts";
import { badTransform, quoted, ReshapeError } from "../../../types/errors.ts";
import type { Contents, Table } from "../../../types/table.ts";
import type { SparkClient } from "../connect/client.ts";
import { SparkFailure } from "../connect/failure.ts";
import type { TableSql } from "../sql/scan.ts";
import { identifier } from "../sql/types.ts";
import { describeTable, type Keys, type Listed, type SparkTable, unlessRefused } from "./describe-table.ts";

const TABLES_AT_ONCE = 4;

export interface CatalogOptions {
  /** `database` or `catalog.database`. Without it, the one that Spark starts in. */
  readonly database?: string;
  readonly keys: Keys;
}

export interface SparkCatalog {
  readonly contents: Contents;
  readonly tables: ReadonlyMap<string, TableSql>;
}

/** The database's name as SQL. */
async function databaseSql(client: SparkClient, database: string | undefined): Promise<string> {
  const current = { text: "SELECT current_catalog(), current_database()" };
  const parts = database?.split(".") ?? ((await client.run(current, [STRING, STRING]))[0] as string[]);
  return parts.map(identifier).join(".");
}

async function listNames(client: SparkClient, kind: "TABLES" | "VIEWS", database: string): Promise<string[]> {
  const rows = await client.run({ text: `SHOW ${kind} IN ${database}` }, [STRING, STRING, BOOLEAN]);
  return rows.flatMap(([, name, isTemporary]) => (isTemporary ? [] : (name as string)));
}

async function listTables(client: SparkClient, options: CatalogOptions): Promise<Listed[]> {
  const database = await databaseSql(client, options.database);
  const tables = await listNames(client, "TABLES", database).catch((error: unknown) => {
    if (!(error instanceof SparkFailure && /^(SCHEMA|CATALOG)_NOT_FOUND/.test(error.condition))) throw error;
    throw badTransform(`Spark has no database ${quoted(options.database ?? "")}. Check spark.database in the config.`);
  });
  // A catalog that cannot hold views refuses the question.
  const views = (await unlessRefused(listNames(client, "VIEWS", database))) ?? [];
  const names = [...new Set([...tables, ...views])].sort();
  return names.map((name) => ({
    name,
    from: `${database}.${identifier(name)}`,
    isView: views.includes(name),
  }));
}

/** A table, or the reason why it is not served. */
async function describeOrSkip(client: SparkClient, listed: Listed, keys: Keys): Promise<SparkTable | string> {
  try {
    return await describeTable(client, listed, keys);
  } catch (error) {
    const skipped = `${quoted(listed.name)} is not served:`;
    if (error instanceof ReshapeError) return `${skipped} ${error.message}`;
    if (!(error instanceof SparkFailure && error.isOfStatement)) throw error;
    return `${skipped} Spark cannot read it (${error.condition || error.exception}).`;
  }
}

/** A view's SQL is not read, so it is taken to show every column of every other table. */
function asView(view: Table, served: readonly SparkTable[]): Table {
  const tables = served.map(({ table }) => table.name).filter((name) => name !== view.name);
  return { ...view, derived: { tables, words: ["*"] } };
}

export async function readCatalog(client: SparkClient, options: CatalogOptions): Promise<SparkCatalog> {
  const listed = await listTables(client, options);
  const outcomes: (SparkTable | string)[] = [];
  for (let i = 0; i < listed.length; i += TABLES_AT_ONCE) {
    const some = listed.slice(i, i + TABLES_AT_ONCE);
    outcomes.push(...(await Promise.all(some.map((table) => describeOrSkip(client, table, options.keys)))));
  }
  const served = outcomes.filter((outcome) => typeof outcome !== "string");
  return {
    contents: {
      tables: served.map(({ table, isView }) => (isView ? asView(table, served) : table)),
      views: [],
      skipped: outcomes.flatMap((outcome) => (typeof outcome === "string" ? outcome : outcome.skipped)),
    },
    tables: new Map(served.map(({ table, sql }) => [table.name, sql])),
  };
}

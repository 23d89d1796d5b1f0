import { existsSync, mkdirSync, readdirSync } from "node:fs";
import { join, resolve } from "node:path";
import { writeParquet } from "../../export/parquet.ts";
import type { Scan } from "../../plan/plan.ts";
import { Budget } from "../../types/budget.ts";
import { BIGINT } from "../../types/data-type.ts";
import { badTransform, quoted } from "../../types/errors.ts";
import type { Limits } from "../../types/limits.ts";
import { findByName, requireByName } from "../../types/names.ts";
import type { Table } from "../../types/table.ts";
import type { Engine, Row, Session } from "../engine.ts";
import { sparkName } from "./catalog/properties.ts";
import { type ParquetTable, Registrar } from "./catalog/register.ts";

const FILE_NAME = "part-00000.parquet";

export interface HandOverOptions {
  /** Each table gets a folder inside this one. */
  readonly folder: string;
  /** `folder` as Spark reaches it, if not by the same path. */
  readonly location?: string;
  /** Without it, every stored table. */
  readonly tables?: readonly string[];
  readonly replace: boolean;
  readonly limits: Limits;
  /** The server on which to create the tables. */
  readonly spark?: string;
  readonly database?: string;
}

export interface HandedOver extends ParquetTable {
  readonly file: string;
  readonly rows: number;
}

function chosenTables(all: readonly Table[], names: readonly string[] | undefined): Table[] {
  const tables = names?.map((name) => requireByName("table", all, name)) ?? all.filter(({ derived }) => !derived);
  if (tables.length === 0) throw badTransform("The database has no tables.");
  const chosen = new Map<string, Table>();
  for (const table of tables) {
    const name = sparkName(table.name);
    const rival = chosen.get(name) ?? table;
    if (rival !== table) {
      const both = `${quoted(rival.name)} and ${quoted(table.name)}`;
      throw badTransform(`${both} would both be ${quoted(name)} in Spark. Rename one, or choose with --table.`);
    }
    chosen.set(name, table);
  }
  return [...chosen.values()];
}

function checkLocation(location: string): void {
  const [wildcard] = /[*?[\]{}]/.exec(location) ?? [];
  if (!wildcard) return;
  throw badTransform(
    `Spark would read the ${wildcard} in ${JSON.stringify(location)} as a wildcard. Use another folder, or another --location.`,
  );
}

function checkFolder(folder: string, replace: boolean): void {
  const files = existsSync(folder) ? readdirSync(folder).filter((name) => !/^[._]/.test(name)) : [];
  const other = files.find((name) => name !== FILE_NAME);
  if (other) {
    throw badTransform(
      `${JSON.stringify(folder)} holds ${quoted(other)}, which Spark would read too. Use another folder.`,
    );
  }
  if (files.length > 0 && !replace) throw badTransform(`${JSON.stringify(folder)} holds a table. Use --replace.`);
}

/** The name for a column of row numbers, unless the rows are already in the order of an integer primary key. */
function rowNumberFor({ columns, key, primaryKey }: Table): string | undefined {
  if (key.length === 1 && key[0].type.kind === "bigint" && primaryKey.join() === key[0].name) return undefined;
  let name = "_row";
  while (findByName(columns, name)) name = `_${name}`;
  return name;
}

async function* rowsOf(
  table: Table,
  isNumbered: boolean,
  session: Session,
  budget: Budget,
): AsyncGenerator<readonly Row[]> {
  const columns = table.columns.map(({ name, type }, id) => ({ id, name, type }));
  const key = table.key.map(({ name, type }, i) => ({ id: columns.length + i, name, type }));
  const node: Scan = { kind: "scan", table: table.name, columns, key, secretKey: false };
  let count = 0;
  budget.renew();
  for await (const rows of session.stream({ node, columns: columns.map(({ id }) => id) })) {
    yield isNumbered ? rows.map((row) => [...row, ++count]) : rows;
    budget.renew();
  }
}

/** Writes an engine's tables as Parquet, all from one snapshot, and tells Spark of each. */
export async function* handOver(engine: Engine, options: HandOverOptions): AsyncGenerator<HandedOver> {
  const { folder, location = `file:${resolve(folder)}`, replace, spark, database } = options;
  checkLocation(location);
  const tables = chosenTables((await engine.contents()).tables, options.tables);
  const registrar = spark === undefined ? undefined : new Registrar(spark, database);
  const budget = new Budget(options.limits);
  const session = engine.open(budget);
  try {
    for (const { name } of tables) {
      checkFolder(join(folder, sparkName(name)), replace);
      await registrar?.checkFree(name, replace);
    }
    for (const table of tables) {
      const { name, columns, primaryKey } = table;
      const rowNumber = rowNumberFor(table);
      const fields = rowNumber === undefined ? columns : [...columns, { name: rowNumber, type: BIGINT }];
      const file = join(folder, sparkName(name), FILE_NAME);
      mkdirSync(join(folder, sparkName(name)), { recursive: true });
      const rows = await writeParquet(file, fields, rowsOf(table, rowNumber !== undefined, session, budget));
      const written = {
        name,
        fields,
        primaryKey,
        rowNumber,
        location: `${location.replace(/\/$/, "")}/${sparkName(name)}`,
      };
      await registrar?.register(written, replace);
      yield { ...written, file, rows };
    }
  } finally {
    session.close();
    budget.end();
    await registrar?.close();
  }
}

import { closeSync, openSync, writeFileSync } from "node:fs";
import { DuckDBInstance } from "@duckdb/node-api";
import Database from "better-sqlite3";
import { kept } from "../datasets.ts";
import type { Peer } from "./peer.ts";

/** The columns that SQLite holds as JSON text, and DuckDB in types of its own. */
const NESTED_TYPES: Partial<Record<string, string>> = {
  tags: "VARCHAR[]",
  items: "STRUCT(sku VARCHAR, quantity INTEGER)[]",
  fees: "MAP(VARCHAR, INTEGER)",
};
const LINES_A_WRITE = 10_000;

interface Column {
  readonly name: string;
  readonly type: string;
}

// DuckDB reads SQLite files only with an extension that it downloads, so the rows go by way of JSON Lines.
function writeJsonLines(db: Database.Database, table: string, columns: readonly Column[], file: string): void {
  const members = columns.map(({ name }) => `'${name}', ${NESTED_TYPES[name] ? `json(${name})` : name}`);
  const linesAfter = db
    .prepare<[number], string>(
      `SELECT json_object(${members}) FROM ${table} WHERE id > ? ORDER BY id LIMIT ${LINES_A_WRITE}`,
    )
    .pluck();
  const output = openSync(file, "w");
  for (let id = 0; ; id += LINES_A_WRITE) {
    const lines = linesAfter.all(id);
    if (lines.length === 0) break;
    writeFileSync(output, `${lines.join("\n")}\n`);
  }
  closeSync(output);
}

export async function openDuckdb(file: string): Promise<Peer> {
  const instance = await DuckDBInstance.create(":memory:", { autoinstall_known_extensions: "false" });
  const duckdb = await instance.connect();
  const db = new Database(file, { readonly: true });
  for (const table of db.prepare<[], string>("SELECT name FROM sqlite_schema WHERE type = 'table'").pluck().all()) {
    const columns = db.pragma(`table_info(${table})`) as Column[];
    const lines = kept(`${file}.${table}.jsonl`, (output) => writeJsonLines(db, table, columns, output));
    await duckdb.run(
      `CREATE TABLE ${table} (${columns.map(({ name, type }) => `${name} ${NESTED_TYPES[name] ?? type}`)})`,
    );
    await duckdb.run(`COPY ${table} FROM '${lines.replaceAll("'", "''")}' (FORMAT json)`);
  }
  db.close();
  return async (workload, args) => (await duckdb.runAndReadAll(workload.duckdb(args))).getRows();
}

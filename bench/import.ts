import { execFileSync } from "node:child_process";
import { existsSync, renameSync, rmSync, statSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { DuckDBInstance } from "@duckdb/node-api";
import { benchFile } from "./datasets.ts";
import { formatBytes, formatRatio, table } from "./report/markdown.ts";
import { timed } from "./timing.ts";

// The time and memory of `reshapeql import`, beside DuckDB's for the same files: npx tsx bench/import.ts [--rows N]

const rows = Number(parseArgs({ options: { rows: { type: "string", default: "8000000" } } }).values.rows);

const ORDERS = `SELECT i AS id, 'Customer ' || hash(i) % 50000 AS name, 'user' || i || '@example.com' AS email,
    DATE '2020-01-01' + (i % 1500)::INT AS day, (hash(i) % 100000) / 100 AS total, i % 3 = 0 AS paid,
    lpad((i % 99999)::VARCHAR, 5, '0') AS zip, 'Left at the door, as note ' || hash(i) % 1000 || ' asks' AS note,
    to_json(['tag' || i % 50, 'tag' || i % 997]) AS tags
  FROM range(${rows}) AS numbers(i)`;

/** By extension. Parquet gets row groups of a size that is common, and far over DuckDB's own. */
const FORMATS = { csv: "csv", jsonl: "json", parquet: "parquet, row_group_size 1000000" };

const REPORT_PEAK = `data:text/javascript,process.on("exit", () => console.log(process.resourceUsage().maxRSS))`;
const DUCKDB_IMPORT = `
  const duckdb = await (await (await import("@duckdb/node-api")).DuckDBInstance.create(process.argv[1])).connect();
  const [[count]] = (await duckdb.runAndReadAll("CREATE TABLE t AS FROM '" + process.argv[2] + "'")).getRows();
  await duckdb.run("CHECKPOINT");
  console.log(count + " rows");`;

async function sample(extension: string, format: string): Promise<string> {
  const file = benchFile(`orders-${rows}.${extension}`);
  if (existsSync(file)) return file;
  const duckdb = await (await DuckDBInstance.create()).connect();
  await duckdb.run(`COPY (${ORDERS}) TO '${file}.part' (format ${format})`);
  renameSync(`${file}.part`, file);
  return file;
}

/** Runs a Node program that loads `file` into a new database, and prints how many rows that was. */
async function load(program: readonly string[], file: string): Promise<{ ms: number; bytes: number }> {
  const database = benchFile("imported.db");
  rmSync(database, { force: true });
  const args = ["--import", REPORT_PEAK, ...program, database, file];
  const { ms, value: output } = await timed(() => execFileSync(process.execPath, args, { encoding: "utf8" }));
  rmSync(database);
  if (!output.replaceAll(",", "").includes(`${rows} rows`)) throw new Error(`Not all rows were loaded: ${output}`);
  return { ms, bytes: Number(output.trim().split("\n").at(-1)) * 1024 };
}

const lines: string[][] = [];
for (const [extension, format] of Object.entries(FORMATS)) {
  const file = await sample(extension, format);
  const ours = await load([fileURLToPath(new URL("../dist/src/cli/main.js", import.meta.url)), "import"], file);
  const theirs = await load(["--input-type=module", "--eval", DUCKDB_IMPORT], file);
  lines.push([
    `${extension}, ${formatBytes(statSync(file).size)}`,
    `${Math.round(ours.ms / 1000)} s`,
    formatRatio(ours.ms / theirs.ms),
    formatBytes(ours.bytes),
    formatRatio(ours.bytes / theirs.bytes),
  ]);
}
console.log(table(["File", "Time", "Time / DuckDB", "Peak memory", "Memory / DuckDB"], lines));

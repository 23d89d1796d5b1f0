import { readFileSync } from "node:fs";
import { availableParallelism, cpus, loadavg, machine, totalmem, type } from "node:os";
import { version as duckdbVersion } from "@duckdb/node-api";
import Database from "better-sqlite3";
import { formatCount, section, table } from "./markdown.ts";

function installed(name: string): string {
  const { version } = JSON.parse(
    readFileSync(new URL(`../../node_modules/${name}/package.json`, import.meta.url), "utf8"),
  );
  return `${name} ${version}`;
}

export function machineSection(loadAtStart: number): string {
  const db = new Database();
  const sqliteVersion = db.prepare("SELECT sqlite_version()").pluck().get();
  db.close();
  const engines = [`Node ${process.version}`, `SQLite ${sqliteVersion}`, `DuckDB ${duckdbVersion()}`];
  const rows = [
    ["Command", ["npm run bench --", ...process.argv.slice(2)].join(" ")],
    ["Date", `${new Date().toISOString().slice(0, 10)}, taking ${formatCount(process.uptime())} s`],
    ["Hardware", `${cpus()[0].model}, ${availableParallelism()} cores, ${formatCount(totalmem() / 2 ** 30)} GB`],
    ["System", `${type()} ${machine()}`],
    ["Versions", [...engines, ...["arquero", "drizzle-graphql", "graphql-yoga"].map(installed)].join(", ")],
    ["Load average", `${loadAtStart.toFixed(2)} at the start, ${loadavg()[0].toFixed(2)} at the end`],
  ];
  return section("The run", [table(["What", "Value"], rows)], []);
}

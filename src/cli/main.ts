#!/usr/bin/env node
import { readFileSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { printableLines } from "../export/printable.ts";
import { packageFile } from "../types/package-file.ts";
import { addImportCommand } from "./commands/import.ts";
import { addParquetCommand } from "./commands/parquet.ts";
import { addQueryCommand } from "./commands/query.ts";
import { addSchemaCommand } from "./commands/schema.ts";
import { addServeCommand } from "./commands/serve.ts";

const EPILOGUE = `
Examples:
  reshapeql serve                      the demo
  reshapeql serve shop.sqlite          a SQLite file, read-only
  reshapeql import shop.sqlite orders.csv
  reshapeql query orders.csv '{ orders(explode: "items") { rows } }' --format table

Exit codes: 0 done, 1 the work failed, 2 the command line is wrong.`;

const { version, description } = JSON.parse(readFileSync(packageFile("package.json"), "utf8"));

const program = new Command("reshapeql")
  .description(description)
  .version(version)
  .addHelpText("after", EPILOGUE)
  .exitOverride();
for (const add of [addServeCommand, addImportCommand, addQueryCommand, addSchemaCommand, addParquetCommand])
  add(program);

// A reader that has had enough, such as `head`, is no failure.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") process.stderr.write(`Error: The output could not be written (${error.code}).\n`);
  process.exit(error.code === "EPIPE" ? 0 : 1);
});

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : 2;
  else {
    process.stderr.write(`Error: ${printableLines(error instanceof Error ? error.message : String(error))}\n`);
    process.exitCode = 1;
  }
}

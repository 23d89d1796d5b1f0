import { type Command, Option, type OptionValues } from "commander";
import { printable } from "../../export/printable.ts";
import { counted } from "../counted.ts";
import { loadFile } from "../load-file.ts";
import { addReadOptions, readOptionsOf } from "../read-options.ts";

const EXAMPLES = `
Examples:
  reshapeql import shop.db orders.csv
  reshapeql import shop.db orders.csv --schema "zip STRING, tags ARRAY<STRING>" --replace
  reshapeql import shop.db may.csv.gz --table orders --append --date-order dmy
  reshapeql import shop.db report.xlsx --sheet Sales --header-row 3
  cat events.jsonl | reshapeql import shop.db - --table events`;

async function runImport(database: string, file: string, flags: OptionValues): Promise<void> {
  const mode = flags.append ? "append" : flags.replace ? "replace" : "create";
  const tables = await loadFile(database, file, { ...readOptionsOf(flags), table: flags.table, mode });
  for (const { table, rows, fields } of tables) {
    const summary = `Imported ${counted(rows, "row")} and ${counted(fields.length, "column")} into "${table}" in ${database}.`;
    process.stdout.write(`${printable(summary)}\n`);
  }
}

export function addImportCommand(program: Command): void {
  const command = program
    .command("import")
    .description("Load a CSV, TSV, JSON, JSON Lines, xlsx or Parquet file, also gzipped or zipped, into a SQLite file")
    .argument("<db>", "the SQLite file, created if need be")
    .argument("<file>", 'the data file, or "-" for standard input')
    .option("--table <name>", "the table's name (default: the file's)")
    .addOption(new Option("--append", "add the rows to the table if it exists").conflicts("replace"))
    .option("--replace", "replace the table if it exists");
  addReadOptions(command).addHelpText("after", EXAMPLES).action(runImport);
}

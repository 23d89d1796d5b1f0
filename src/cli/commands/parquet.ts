import type { Command, OptionValues } from "commander";
import { printable, printableLines } from "../../export/printable.ts";
import { counted } from "../counted.ts";
import { databaseFor } from "../files.ts";
import { collect } from "../flag-values.ts";
import { readConfig } from "../source-options.ts";

const EXAMPLES = `
Without --spark, the statements that create the tables in Spark are printed.

Examples:
  reshapeql parquet shop.sqlite /data/shop --spark sc://localhost:15002
  reshapeql parquet shop.sqlite out --table orders --location s3a://lake/shop > create.sql`;

async function runParquet(file: string, folder: string, flags: OptionValues): Promise<void> {
  const [{ openService }, { handOver }, { createTableSql }] = await Promise.all([
    import("../../service.ts"),
    import("../../engine/spark/hand-over.ts"),
    import("../../engine/spark/catalog/register.ts"),
  ]);
  const config = await readConfig(flags);
  const service = await openService((await databaseFor([file], {})).path, { config });
  try {
    const { engine, limits } = (await service.current()).backend;
    const { table: tables, location, replace = false, spark } = flags;
    const database = config.spark?.database;
    for await (const table of handOver(engine, { folder, location, tables, replace, limits, spark, database })) {
      const rows = counted(table.rows, "row");
      const done = `Wrote ${rows} of "${table.name}" to ${table.file}${spark ? ", and created the table in Spark" : ""}.`;
      process.stderr.write(`${printable(done)}\n`);
      if (!spark) process.stdout.write(`${printableLines(createTableSql(table, database))};\n`);
    }
  } finally {
    await service.close();
  }
}

export function addParquetCommand(program: Command): void {
  program
    .command("parquet")
    .description("Write the tables of a SQLite file as Parquet, and create them in Spark")
    .argument("<db>", "the SQLite file")
    .argument("<folder>", "where to write; each table gets a folder inside it")
    .option("--table <name>", "a table or SQL view to write (repeatable; default: every table)", collect)
    .option("--spark <url>", "the Spark Connect server to create the tables on: sc://HOST:PORT")
    .option("--location <uri>", "the folder as Spark reaches it (default: the same path)")
    .option("--config <file>", "the config file, for column types and spark.database")
    .option("--replace", "replace what an earlier run wrote")
    .addHelpText("after", EXAMPLES)
    .action(runParquet);
}

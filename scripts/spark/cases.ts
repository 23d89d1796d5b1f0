import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { scratchFolder, startServer, succeeds } from "./processes.ts";

const CLI = fileURLToPath(new URL("../../dist/src/cli/main.js", import.meta.url));

async function reshapeql(...args: string[]): Promise<void> {
  if (await succeeds(process.execPath, [CLI, ...args])) return;
  throw new Error(`reshapeql ${args[0]} failed. Has the project been built?`);
}

/**
 * Hands the tables in a folder (`schemas.json`, and a `.jsonl` file for each) to Spark, serves them with the built
 * command, and runs `check` with `--url` and the endpoint added.
 */
export async function checkServed(
  spark: string,
  tables: string,
  [command, ...args]: readonly string[],
): Promise<boolean> {
  const folder = scratchFolder();
  const database = join(folder, "cases.sqlite");
  const schemas: Record<string, string> = JSON.parse(readFileSync(join(tables, "schemas.json"), "utf8"));
  for (const [table, schema] of Object.entries(schemas)) {
    await reshapeql("import", database, join(tables, `${table}.jsonl`), "--table", table, "--schema", schema);
  }
  await reshapeql("parquet", database, folder, "--spark", spark, "--replace");
  const server = await startServer(
    process.execPath,
    [CLI, "serve", "--spark", spark, "--port", "0", "--max-request-ms", "600000"],
    /http:\S+\/graphql/,
  );
  try {
    return await succeeds(command, [...args, "--url", server.line]);
  } finally {
    await server.stop();
  }
}

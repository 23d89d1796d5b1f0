import { readFileSync } from "node:fs";
import { importFile } from "../import/import-file.ts";
import { packageFile } from "../types/package-file.ts";

/** Loads the demo's tables into a database. */
export async function loadDemo(database: string): Promise<void> {
  const schemas: Record<string, string> = JSON.parse(readFileSync(packageFile("examples/demo/schemas.json"), "utf8"));
  for (const [table, schema] of Object.entries(schemas)) {
    await importFile(database, packageFile(`examples/demo/${table}.jsonl`), { table, schema, mode: "create" });
  }
}

import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { InputFile } from "../../src/import/input/input-file.ts";
import { matchColumns } from "../../src/import/match-columns.ts";
import type { ImportOptions } from "../../src/import/options.ts";
import { readTables } from "../../src/import/read-tables.ts";
import { TypedRows } from "../../src/import/typed-rows.ts";
import { typeName } from "../../src/types/data-type.ts";
import { parseSchema } from "../../src/types/parse-type.ts";
import { type Json, toJson } from "../../src/types/to-json.ts";

export const fixture = (name: string) => readFileSync(new URL(`../fixtures/import/${name}`, import.meta.url));

/** Saves `content` as a file and makes both passes over it, short of a database. */
export async function readAll(content: string | Uint8Array, options: ImportOptions = {}, name = "sample") {
  const folder = mkdtempSync(join(tmpdir(), "reshapeql-test-"));
  const path = join(folder, name);
  writeFileSync(path, content);
  const input = await InputFile.open(path, () => {});
  const notes: string[] = [];
  try {
    const fields = options.schema ? parseSchema(options.schema) : [];
    const tables = [];
    for (const source of await readTables(input, path, fields, { ...options, onNote: (note) => notes.push(note) })) {
      const columns = matchColumns(source.columns, { fields, isStored: false });
      const rows: Json[][] = [];
      for await (const batch of new TypedRows(source, columns)) {
        for (const row of batch) rows.push(row.map((value, i) => toJson(value, columns[i].reader.type)));
      }
      const schema = columns.map((column) => `${column.name} ${typeName(column.reader.type)}`).join(", ");
      tables.push({ part: source.part, schema, rows, notes });
    }
    return tables;
  } finally {
    await input.close();
    rmSync(folder, { recursive: true });
  }
}

export const read = async (...args: Parameters<typeof readAll>) => (await readAll(...args))[0];

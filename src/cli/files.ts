import { closeSync, openSync, readSync, statSync } from "node:fs";
import type { ImportOptions } from "../import/options.ts";
import { badTransform } from "../types/errors.ts";
import { loadFile } from "./load-file.ts";
import { scratchDatabase } from "./scratch.ts";

const MAGIC = "SQLite format 3\0";

/** Whether a file is a database, by its first bytes. One that is only named like one is refused. */
function isDatabase(file: string): boolean {
  if (file === "-") return false;
  const stats = statSync(file, { throwIfNoEntry: false });
  if (!stats) throw badTransform(`There is no file ${JSON.stringify(file)}.`);
  if (stats.isDirectory()) throw badTransform(`${JSON.stringify(file)} is a folder. Name the files in it.`);
  if (!stats.isFile()) return false;
  const head = Buffer.alloc(MAGIC.length);
  const descriptor = openSync(file, "r");
  readSync(descriptor, head);
  closeSync(descriptor);
  if (head.toString("latin1") === MAGIC) return true;
  if (!/\.(db|db3|sqlite3?)$/i.test(file)) return false;
  // SQLite takes an empty file for an empty database.
  if (stats.size === 0) return true;
  throw badTransform(`${JSON.stringify(file)} is not a SQLite database, or it is encrypted.`);
}

/** The database to serve for some files: the one SQLite file itself, or a temporary one loaded from data files. */
export async function databaseFor(
  files: readonly string[],
  options: ImportOptions,
): Promise<{ path: string; isScratch: boolean }> {
  const [database] = files.filter(isDatabase);
  if (database !== undefined && files.length > 1) {
    throw badTransform(
      `${JSON.stringify(database)} is a database, and is served by itself. Add data files to it with reshapeql import.`,
    );
  }
  if (database !== undefined) return { path: database, isScratch: false };
  const path = scratchDatabase();
  if (files.length === 0) await (await import("./demo.ts")).loadDemo(path);
  const takenNames: string[] = [];
  for (const file of files) {
    const tables = await loadFile(path, file, { ...options, takenNames });
    takenNames.push(...tables.map(({ table }) => table));
  }
  return { path, isScratch: true };
}

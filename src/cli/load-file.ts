import { printable } from "../export/printable.ts";
import type { ImportedTable } from "../import/import-file.ts";
import type { ImportOptions } from "../import/options.ts";
import { ProgressBar } from "./progress.ts";

/** Imports a data file, with a progress bar and the notes on what was guessed on stderr. */
export async function loadFile(database: string, file: string, options: ImportOptions): Promise<ImportedTable[]> {
  const { importFile } = await import("../import/import-file.ts");
  const bar = new ProgressBar(process.stderr);
  return importFile(database, file, {
    ...options,
    onProgress: (progress) => bar.update(progress),
    onNote(note) {
      bar.clear();
      process.stderr.write(`Note: ${printable(note)}\n`);
    },
  }).finally(() => bar.clear());
}

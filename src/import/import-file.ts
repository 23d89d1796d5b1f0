import { type Load, loadTables, storedFields } from "../store/load-tables.ts";
import type { Field } from "../types/data-type.ts";
import { badValue, within } from "../types/errors.ts";
import { parseSchema } from "../types/parse-type.ts";
import type { TableColumn } from "../types/table.ts";
import { fileStem } from "./input/detect-format.ts";
import { InputFile } from "./input/input-file.ts";
import { matchColumns } from "./match-columns.ts";
import { nameTables } from "./name-tables.ts";
import type { ImportOptions, Progress } from "./options.ts";
import { readTables } from "./read-tables.ts";
import { located, type SourceTable } from "./source-table.ts";
import { TypedRows } from "./typed-rows.ts";

export interface ImportedTable {
  readonly table: string;
  readonly rows: number;
  readonly fields: readonly Field[];
}

interface FileLoad extends Load {
  readonly rows: TypedRows;
}

async function planLoad(
  databasePath: string,
  table: string,
  source: SourceTable,
  schema: readonly TableColumn[],
  { mode = "create" }: ImportOptions,
): Promise<FileLoad> {
  const stored = mode === "append" ? await storedFields(databasePath, table) : undefined;
  const columns = matchColumns(source.columns, { fields: stored ?? schema, isStored: stored !== undefined });
  if (columns.length === 0 && !stored) throw badValue("No row has a column. To make an empty table, pass --schema.");
  const fields = columns.map(({ name, required, reader }) => ({ name, required, type: reader.type }));
  return { table, fields, mode, rows: new TypedRows(source, columns, stored !== undefined) };
}

/**
 * Loads every table of a data file, or of standard input for `-`, in one transaction. The file is read twice,
 * first for its columns and their types, so that no type rests on a sample.
 */
export async function importFile(
  databasePath: string,
  file: string,
  given: ImportOptions = {},
): Promise<ImportedTable[]> {
  const shownName = file === "-" ? "stdin" : file;
  const options: ImportOptions = { ...given, onNote: (note) => given.onNote?.(`${shownName}: ${note}`) };
  const ddl = options.schema;
  const schema = ddl === undefined ? [] : within("--schema", () => parseSchema(ddl));
  let phase: Progress["phase"] = "reading";
  let input: InputFile | undefined;
  try {
    input = await InputFile.open(file, (fraction) => options.onProgress?.({ phase, fraction }));
    const stem = fileStem(shownName);
    const stored = options.mode === "append" ? await storedFields(databasePath, options.table ?? stem) : undefined;
    const sources = await readTables(input, file, stored ?? schema, options);
    const loads: FileLoad[] = [];
    for (const { name, source } of nameTables(sources, stem, options)) {
      loads.push(await planLoad(databasePath, name, source, schema, options));
    }
    phase = "loading";
    const counts = await loadTables(databasePath, loads).catch((error: unknown) => {
      const place = loads.map(({ rows }) => rows.refusedPlace()).find(Boolean);
      throw place ? located(place, error) : error;
    });
    return loads.map(({ table, fields }, i) => ({ table, rows: counts[i], fields }));
  } catch (error) {
    throw located(shownName, error);
  } finally {
    await input?.close();
  }
}

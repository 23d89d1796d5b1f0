import { badTransform, quoted } from "../types/errors.ts";
import type { ImportOptions } from "./options.ts";
import type { SourceTable } from "./source-table.ts";
import { uniqueNames } from "./unique-names.ts";

interface NamedTable {
  readonly name: string;
  readonly source: SourceTable;
}

/** A sheet of notes has one column, or no rows. */
const isSubstantial = (table: SourceTable): boolean => table.columns.length > 1 && table.rowCount > 0;

function named(
  sources: readonly SourceTable[],
  nameOf: (source: SourceTable) => string,
  { takenNames = [], onNote }: ImportOptions,
): NamedTable[] {
  const wanted = sources.map(nameOf);
  const names = uniqueNames([...takenNames, ...wanted]).slice(takenNames.length);
  return sources.map((source, i) => {
    if (names[i] !== wanted[i])
      onNote?.(`The name ${quoted(wanted[i])} is taken, so the table is ${quoted(names[i])}.`);
    return { name: names[i], source };
  });
}

/** A file's only real table is named after the file. Any other is named after its sheet or key. */
export function nameTables(sources: readonly SourceTable[], stem: string, options: ImportOptions): NamedTable[] {
  const candidates = sources.length === 1 ? sources : sources.filter(isSubstantial);
  const main = candidates.length === 1 ? candidates[0] : undefined;
  if (options.table === undefined && options.schema === undefined) {
    const ordered = main ? [main, ...sources.filter((source) => source !== main)] : sources;
    return named(ordered, (source) => (source === main ? stem : source.part || stem), options);
  }
  const listed = (tables: readonly SourceTable[]): string => tables.map(({ part = stem }) => quoted(part)).join(", ");
  if (!main) {
    throw badTransform(
      `The file holds several tables (${listed(sources)}), but --table and --schema describe one. ` +
        "Choose it with --sheet in a workbook, or --json-path in JSON.",
    );
  }
  const others = sources.filter((source) => source !== main);
  if (others.length > 0) options.onNote?.(`Left out ${listed(others)}, with one column or no rows.`);
  return named([main], () => options.table ?? stem, options);
}

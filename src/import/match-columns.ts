import { badTransform, quoted, within } from "../types/errors.ts";
import { didYouMean, sameName, unknownName } from "../types/names.ts";
import type { TableColumn } from "../types/table.ts";
import type { CellReader, SourceColumn } from "./source-table.ts";
import { uniqueNames } from "./unique-names.ts";

/** A column of the table to load, and the cell that fills it. */
export interface TargetColumn {
  readonly name: string;
  /** It is declared `NOT NULL`. */
  readonly required?: boolean;
  /** -1 when the file lacks the column. */
  readonly index: number;
  readonly reader: CellReader;
}

/** The columns that `--schema` declares, or that the table being appended to has. */
export interface Declared {
  readonly fields: readonly TableColumn[];
  readonly isStored: boolean;
}

/** `Seen At` and `seen_at` name one column. */
const loosely = (name: string): string => name.toLowerCase().replace(/[\s_.-]+/g, "");

/** For each name, its field. Exact spellings choose first, and no field is chosen twice. */
function pair(names: readonly string[], fields: readonly TableColumn[]): (TableColumn | undefined)[] {
  const paired: (TableColumn | undefined)[] = names.map(() => undefined);
  const free = new Set(fields);
  for (const matches of [sameName, (a: string, b: string) => loosely(a) === loosely(b)]) {
    names.forEach((name, i) => {
      paired[i] ??= [...free].find((field) => matches(field.name, name));
      if (paired[i]) free.delete(paired[i]);
    });
  }
  return paired;
}

/** Gives each of the file's columns a name and a type: the declared ones where there are any. */
export function matchColumns(columns: readonly SourceColumn[], { fields, isStored }: Declared): TargetColumn[] {
  const isNameless = columns.every((column) => column.name === "");
  const names = uniqueNames(columns.map((column, i) => (isNameless ? (fields[i]?.name ?? "") : column.name)));
  const paired = pair(names, fields);
  const undeclared = names.filter((_, i) => !paired[i]);
  const absent = fields.filter((field) => !paired.includes(field));
  if (isStored && undeclared.length > 0) {
    const stored = fields.map((field) => field.name);
    throw badTransform(`The file does not fit the table. ${unknownName("column", undeclared[0], stored)}`);
  }
  if (undeclared.length > 0 && absent.length > 0) {
    const advice =
      didYouMean(absent[0].name, undeclared) || ` The file has ${undeclared.slice(0, 8).map(quoted).join(", ")}.`;
    throw badTransform(`--schema names the column ${quoted(absent[0].name)}, which the file lacks.${advice}`);
  }

  const targets = columns.map((column, i): TargetColumn => {
    const name = paired[i]?.name ?? names[i];
    return {
      name,
      required: paired[i]?.required,
      index: column.index,
      reader: within(`column ${quoted(name)}`, () => column.reader(paired[i]?.type)),
    };
  });
  // Columns that an appended file lacks keep their defaults, and a partial schema leaves the file's order.
  if (isStored || undeclared.length > 0) return targets;
  return fields.map(
    (field) =>
      targets[paired.indexOf(field)] ?? { ...field, index: -1, reader: { type: field.type, read: () => null } },
  );
}

import { findByName, sameName } from "../../types/names.ts";
import type { ForeignKey } from "../../types/table.ts";
import { affinityOf } from "../affinity.ts";
import type { Connection } from "../connection.ts";
import type { IndexedColumn } from "../stored-table.ts";
import { type DeclaredIndex, readIndexes } from "./indexes.ts";

const KEYS = `SELECT "table", json_group_array("from" ORDER BY seq) AS columns,
    json_group_array("to" ORDER BY seq) FILTER (WHERE "to" IS NOT NULL) AS "references"
  FROM pragma_foreign_key_list(?) GROUP BY id ORDER BY id DESC`;

const areAmong = (parts: readonly IndexedColumn[], names: readonly string[]): boolean =>
  parts.every((part) => names.some((name) => sameName(name, part.name)));

/** Whether all the text in some of a table's columns is compared without regard to case. */
function areCaseless(connection: Connection, table: string, parts: readonly IndexedColumn[]): boolean {
  const caseless = parts.filter(({ collation }) => collation === "NOCASE");
  if (caseless.length === 0) return false;
  const columns = connection.records<{ name: string; type: string }>("SELECT * FROM pragma_table_xinfo(?)", table);
  return parts.every(
    (part) => caseless.includes(part) || affinityOf(findByName(columns, part.name)?.type ?? "") !== "text",
  );
}

/** SQLite matches a key by the collations of the unique index that it refers to. */
function ignoresCaseOf(connection: Connection, parent: string, references: readonly string[]): boolean {
  const index = readIndexes(connection, parent).find(({ columns, isPrimary, isUnique }) =>
    references.length > 0
      ? isUnique && columns.length === references.length && areAmong(columns, references)
      : isPrimary,
  );
  return index !== undefined && areCaseless(connection, parent, index.columns);
}

/** A key that names no columns has empty `references`: it means the other table's primary key. */
export function readForeignKeys(
  connection: Connection,
  table: string,
  indexes: readonly Pick<DeclaredIndex, "columns" | "isUnique">[],
): ForeignKey[] {
  return connection.records<Record<"table" | "columns" | "references", string>>(KEYS, table).map((row) => {
    const [columns, references]: string[][] = [JSON.parse(row.columns), JSON.parse(row.references)];
    const ignoresCase = ignoresCaseOf(connection, row.table, references);
    // An index that tells "ann" from "ANN" lets both refer to one row.
    const isUnique = indexes.some(
      (index) =>
        index.isUnique &&
        areAmong(index.columns, columns) &&
        (!ignoresCase || areCaseless(connection, table, index.columns)),
    );
    return { table: row.table, columns, references, ignoresCase, isUnique };
  });
}

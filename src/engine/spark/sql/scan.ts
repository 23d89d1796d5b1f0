import type { Scan } from "../../../plan/plan.ts";
import type { DataType } from "../../../types/data-type.ts";
import { type Draft, subquery } from "./draft.ts";
import { columnName } from "./types.ts";
import { withPlainNulls } from "./variant.ts";

/** A stored value, converted to one of our types. */
export interface Reading {
  readonly name: string;
  readonly type: DataType;
  readonly sql: string;
}

/** A part of a key: a stored value, the JSON text of one that has no order, or a count of rows that are alike so far. */
export type KeyPart = { readonly kind: "value" | "json"; readonly reading: Reading } | { readonly kind: "copy number" };

/** How to read a table. The lists run alongside `Table.columns` and `Table.key`. */
export interface TableSql {
  readonly from: string;
  readonly columns: readonly Reading[];
  readonly key: readonly KeyPart[];
}

function keySql(key: readonly KeyPart[]): string[] {
  const parts: string[] = [];
  for (const part of key) {
    if (part.kind === "copy number") parts.push(`row_number() OVER (PARTITION BY ${parts.join(", ")} ORDER BY 1)`);
    else if (part.kind === "value") parts.push(part.reading.sql);
    else parts.push(`to_json(array(${part.reading.sql}), map('timestampFormat', 'yyyy-MM-dd HH:mm:ss.SSSSSS'))`);
  }
  return parts;
}

export function scanSql(scan: Scan, table: TableSql, needed: ReadonlySet<number>, draft: Draft): string {
  const key = keySql(table.key);
  const items = [
    ...scan.key.flatMap((part, i) => (needed.has(part.id) ? `${key[i]} AS ${columnName(part)}` : [])),
    ...scan.columns.flatMap((column, i) =>
      needed.has(column.id)
        ? `${withPlainNulls(table.columns[i].sql, column.type, draft)} AS ${columnName(column)}`
        : [],
    ),
  ];
  return subquery(`SELECT ${draft.list(items)} FROM ${table.from}`);
}

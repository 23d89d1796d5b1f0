import type { DataType } from "../../types/data-type.ts";
import { findByName } from "../../types/names.ts";
import { parseType } from "../../types/parse-type.ts";
import type { Connection } from "../connection.ts";
import { sqlTypeOf, usualEncoding } from "../encoding.ts";
import type { Encoding, Raw, StoredColumn, StoredTable } from "../stored-table.ts";
import { declaredTyping, inferTyping } from "./column-type.ts";
import type { ColumnShape, Shape } from "./introspect.ts";
import type { JsonbReader } from "./json-typing.ts";
import { sampleColumns } from "./sample.ts";
import type { Saved } from "./saved.ts";
import type { Typing } from "./time-typing.ts";

/** What a config file or a Drizzle schema says of a column. */
export interface Declaration {
  readonly table: string;
  readonly name: string;
  /** "json" leaves the shape of the JSON to be inferred. */
  readonly type: DataType | "json";
  readonly encoding?: Encoding;
}

/** Where column types come from, before the values are looked at. */
export interface TypeSources {
  readonly declarations: readonly Declaration[];
  readonly saved: Saved["columns"];
}

/** The typing that needs no sample, if there is one. */
export function knownTyping(column: ColumnShape, { declarations, saved }: TypeSources): Typing | undefined {
  const declared = findByName(declarations, column.name);
  if (declared) {
    const { type, encoding } = declared;
    return type !== "json" && encoding ? { type, encoding } : undefined;
  }
  const entry = saved.find((row) => row.column === column.name);
  const type = entry && parseType(entry.type);
  // Another program may since have made a different column under the same name.
  return type && sqlTypeOf(type) === column.sqlType ? { type, encoding: usualEncoding(type) } : undefined;
}

export function sampledColumn(
  connection: Connection,
  column: ColumnShape,
  values: readonly Raw[],
  sources: TypeSources,
): StoredColumn {
  const declared = findByName(sources.declarations, column.name)?.type;
  const readJsonb: JsonbReader = (blob) => connection.jsonbText(blob);
  const typing =
    declared && declared !== "json"
      ? declaredTyping(declared, values, readJsonb)
      : inferTyping(declared ?? column.meantType, values, readJsonb);
  return { ...column, ...typing, guessed: values.length === 0 };
}

/** A table with its column types. A SQL view is typed by `QueryDescriber` instead. */
export function describeTable(connection: Connection, shape: Shape, sources: TypeSources): StoredTable {
  const known = shape.columns.map((column) => knownTyping(column, sources));
  const open = shape.columns.filter((_, i) => !known[i]).map((column) => column.name);
  const samples = sampleColumns(connection, shape, open);
  const columns = shape.columns.map((column, i): StoredColumn => {
    const typing = known[i];
    if (typing) return { ...column, ...typing, guessed: false };
    return sampledColumn(connection, column, samples[open.indexOf(column.name)], sources);
  });
  return { ...shape, columns };
}

import { STRING } from "../../../types/data-type.ts";
import { badTransform, quoted } from "../../../types/errors.ts";
import { findByName, sameName, unknownName } from "../../../types/names.ts";
import type { Table } from "../../../types/table.ts";
import type { SparkClient } from "../connect/client.ts";
import { SparkFailure } from "../connect/failure.ts";
import type { KeyPart, TableSql } from "../sql/scan.ts";
import { NAME_PROPERTY, PRIMARY_KEY_PROPERTY, ROW_NUMBER_PROPERTY, sparkName } from "./properties.ts";
import { columnKey, FILE_KEY, FILE_POSITION, keyField, type Stored, wholeRowKey } from "./row-key.ts";
import { readingOf } from "./stored-type.ts";

export interface SparkTable {
  readonly table: Table;
  readonly sql: TableSql;
  readonly isView: boolean;
  /** Why any of its columns is not served. */
  readonly skipped: readonly string[];
}

export interface Listed {
  readonly name: string;
  /** The name as SQL, with its database. */
  readonly from: string;
  readonly isView: boolean;
}

/** The keys that the config gives. */
export type Keys = readonly { readonly table: string; readonly columns: readonly string[] }[];

/** What `work` gives, or undefined if Spark refuses its statement. */
export async function unlessRefused<T>(work: Promise<T>): Promise<T | undefined> {
  try {
    return await work;
  } catch (error) {
    if (error instanceof SparkFailure && error.isOfStatement) return undefined;
    throw error;
  }
}

function namesIn(json: string): string[] {
  try {
    const names: unknown = JSON.parse(json);
    if (Array.isArray(names) && names.every((name) => typeof name === "string")) return names;
  } catch {
    // Refused below, as any other text is.
  }
  throw badTransform(`Its property ${PRIMARY_KEY_PROPERTY} must be a JSON array of column names, such as ["id"].`);
}

function keyColumns(names: readonly string[], stored: readonly Stored[]): Stored[] {
  const named = stored.map((column) => ({ name: column.reading.name, column }));
  return names.map((name) => {
    const found = findByName(named, name);
    if (found) return found.column;
    const known = named.map((column) => column.name);
    throw badTransform(`Its key is wrong. ${unknownName("column", name, known)}`);
  });
}

async function keylessOrder(client: SparkClient, from: string, stored: readonly Stored[]): Promise<readonly KeyPart[]> {
  // A column of that name would stand in for Spark's own.
  const isShadowed = stored.some(({ reading }) => reading.name.toLowerCase() === "_metadata");
  const probe = `SELECT ${FILE_POSITION.map(({ sql }) => sql).join(", ")} FROM ${from}`;
  return !isShadowed && (await unlessRefused(client.describe(probe))) ? FILE_KEY : wholeRowKey(stored);
}

export async function describeTable(client: SparkClient, listed: Listed, keys: Keys): Promise<SparkTable> {
  const { from } = listed;
  // A session remembers a table's files, and would never see those that another job adds.
  await unlessRefused(client.run({ text: `REFRESH TABLE ${from}` }));
  const fields = await client.describe(`SELECT * FROM ${from}`);
  const pairs = await client.run({ text: `SHOW TBLPROPERTIES ${from}` }, [STRING, STRING]);
  const properties = new Map(pairs as [string, string][]);
  // A renamed table keeps its properties.
  const original = properties.get(NAME_PROPERTY) ?? "";
  const name = sparkName(original) === listed.name ? original : listed.name;
  const key = keys.find(({ table, columns }) => sameName(table, name) && columns.length > 0)?.columns;

  const read = fields.map((field) => ({ field, reading: readingOf(field) }));
  const stored = read.filter((column): column is Stored => column.reading !== undefined);
  const rowNumber = properties.get(ROW_NUMBER_PROPERTY);
  const numbering = keyColumns(rowNumber === undefined ? [] : [rowNumber], stored);
  const served = stored.filter((column) => !numbering.includes(column)).map(({ reading }) => reading);
  if (served.length === 0) throw badTransform("None of its columns has a type that can be served.");

  const primary = keyColumns(key ?? namesIn(properties.get(PRIMARY_KEY_PROPERTY) ?? "[]"), stored);
  const ordering = key || numbering.length === 0 ? primary : numbering;
  const parts = ordering.length > 0 ? columnKey(ordering) : await keylessOrder(client, from, stored);
  const canLookUp = primary.every(({ reading }) => served.includes(reading));
  return {
    table: {
      name,
      columns: served.map((column) => ({ name: column.name, type: column.type })),
      key: parts.map(keyField),
      primaryKey: canLookUp ? primary.map(({ reading }) => reading.name) : [],
      foreignKeys: [],
    },
    isView: listed.isView,
    sql: { from, columns: served, key: parts },
    skipped: read
      .filter(({ reading }) => !reading)
      .map(
        ({ field }) =>
          `The column ${quoted(field.name ?? "")} of ${quoted(name)} is not served: its type has no match here. Cast it in a Spark view.`,
      ),
  };
}

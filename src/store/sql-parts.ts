import { type SQL, sql } from "drizzle-orm";
import { QueryBuilder } from "drizzle-orm/sqlite-core";
import { VARIANT } from "../types/data-type.ts";
import { toJsonText } from "../types/to-json.ts";
import type { Value } from "../types/value.ts";
import { type Bindings, build, type Statement } from "./connection.ts";
import type { IndexedColumn, Layout, Raw } from "./stored-table.ts";

/** The values that tell one row from the others. */
export type Key = readonly Value[];

export const list = (parts: readonly SQL[]): SQL => sql.join([...parts], sql`, `);

/** Every statement calls its table `t`. */
export const tableSql = (table: Layout, index?: string): SQL =>
  sql`${sql.identifier(table.name)} as t${index === undefined ? undefined : sql` indexed by ${sql.identifier(index)}`}`;

export const columnSql = (name: string): SQL => sql`t.${sql.identifier(name)}`;

export const collatedSql = ({ name, collation }: IndexedColumn): SQL =>
  sql`${columnSql(name)} collate ${sql.identifier(collation)}`;

export const keySql = (table: Layout): SQL[] =>
  table.keyColumns.map((column) => (column.collation === "BINARY" ? columnSql(column.name) : collatedSql(column)));

export const keyOrder = (table: Layout, reverse: boolean): SQL[] =>
  keySql(table).map((part) => (reverse ? sql`${part} desc` : part));

/** Compares the row's key with the one that `bindKey` binds under `name`. */
export function keyIs(table: Layout, operator: "=" | "<" | "<=" | ">" | ">=", name: string): SQL {
  const bound = table.keyColumns.map((_, i) => sql`${sql.placeholder(`${name}${i}`)}`);
  return sql`(${list(keySql(table))}) ${sql.raw(operator)} (${list(bound)})`;
}

export function bindKey(name: string, key: Key | undefined): Bindings {
  const bindings: Record<string, Value> = {};
  key?.forEach((part, i) => {
    bindings[`${name}${i}`] = part;
  });
  return bindings;
}

/** A value as NOCASE sees it, which folds only A to Z. */
export const withoutCase = (value: Value): Value =>
  typeof value === "string" ? value.replace(/[A-Z]/g, (letter) => letter.toLowerCase()) : value;

/** A key that its collation holds equal to the stored one, and that sorts the same way by code point. */
export function comparableKey(table: Layout, key: readonly Raw[]): Key {
  return key.map((part, i) => {
    const { collation } = table.keyColumns[i];
    if (typeof part !== "string" || collation === "BINARY") return part;
    if (collation === "NOCASE") return withoutCase(part);
    let end = part.length;
    while (part[end - 1] === " ") end--;
    return part.slice(0, end);
  });
}

/** The table's rows for the keys that `bindKeyList` binds, in that order. */
export function keyListSql(table: Layout): SQL {
  const part = (i: number): SQL => {
    if (table.kind === "rowid") return sql`k.value`;
    const path = `$[${i}]`;
    return sql`iif(json_type(k.value, ${path}) = 'array', unhex(k.value ->> ${`${path}[0]`}), k.value ->> ${path})`;
  };
  const matches = keySql(table).map((column, i) => sql`${column} = ${part(i)}`);
  return sql`json_each(${sql.placeholder("keys")}) as k cross join ${tableSql(table)} on ${sql.join(matches, sql` and `)}`;
}

export function bindKeyList(table: Layout, keys: readonly Key[]): Bindings {
  if (table.kind === "rowid") return { keys: `[${keys.join()}]` };
  const spelt = (part: Value): string => {
    if (part instanceof Uint8Array) return `["${Buffer.from(part).toString("hex")}"]`;
    if (typeof part !== "number" || Number.isSafeInteger(part)) return toJsonText(part, VARIANT);
    // Without an exponent, a large real would be read as an integer with other last digits.
    return Number.isFinite(part) ? part.toExponential() : `${Math.sign(part)}e999`;
  };
  return { keys: `[${keys.map((key) => `[${key.map(spelt).join()}]`).join()}]` };
}

export function select(columns: readonly SQL[], from: SQL) {
  return new QueryBuilder()
    .select({ ...columns } as Record<number, SQL>)
    .from(from)
    .$dynamic();
}

const built = new WeakMap<Layout, Map<string, Statement>>();

/** A table's statement for some purpose. Building one costs more than running it, so each is built once. */
export function statementFor(table: Layout, purpose: string, query: () => { getSQL(): SQL }): Statement {
  const statements = built.get(table) ?? new Map<string, Statement>();
  built.set(table, statements);
  const statement = statements.get(purpose) ?? build(query());
  if (statements.size < 2000) statements.set(purpose, statement);
  return statement;
}

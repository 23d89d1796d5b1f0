import { sql } from "drizzle-orm";
import { compareValues } from "../../types/compare.ts";
import { quoteName } from "../../types/data-type.ts";
import type { Value } from "../../types/value.ts";
import type { Statement } from "../connection.ts";
import { encode, mayBeMangled } from "../encoding.ts";
import { collatedSql, type Key, keySql, select, statementFor, tableSql } from "../sql-parts.ts";
import type { Index, StoredColumn, StoredTable } from "../stored-table.ts";
import { listedRows, notUtf8, type Restriction, type Scanned, scanRestricted, type Walk } from "./key-scan.ts";
import { comparesAsSpark } from "./narrowing.ts";
import type { Reading } from "./reading.ts";

/** A sort by one stored column, then by rowid, that an index already holds. */
export interface IndexOrder {
  readonly index: Index;
  readonly column: StoredColumn;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export function findIndexOrder(
  table: StoredTable,
  name: string,
  direction: Pick<IndexOrder, "descending" | "nullsFirst">,
): IndexOrder | undefined {
  const column = table.columns.find((candidate) => candidate.name === name);
  const index = table.indexes.find(({ columns }) => columns.length === 1 && columns[0].name === name);
  if (
    table.kind !== "rowid" ||
    !column ||
    column.irregular ||
    !index ||
    !comparesAsSpark(table, column, index.columns[0], true)
  )
    return undefined;
  return { index, column, descending: direction.descending, nullsFirst: direction.nullsFirst };
}

export function valuesStatement(table: StoredTable, index: Index, descending: boolean, resumes: boolean): Statement {
  return statementFor(table, `order ${index.name} ${descending} ${resumes}`, () => {
    const stored = collatedSql(index.columns[0]);
    const past = sql`${stored} ${sql.raw(descending ? "<" : ">")} ${sql.placeholder("value")}`;
    return select([stored, ...keySql(table)], tableSql(table, index.name))
      .where(resumes ? past : sql`${stored} is not null`)
      .orderBy(descending ? sql`${stored} desc` : stored)
      .limit(sql.placeholder("limit"));
  });
}

/**
 * Rows in the order of an index, from a position: the column's value, then the rowid. Equal values go by rising
 * rowid in both directions, which SQLite could only do by sorting them all, so they are walked one value at a time.
 */
export function* scanIndexOrder(
  reading: Reading,
  order: IndexOrder,
  from: Key | undefined,
  reverse: boolean,
): Generator<Scanned> {
  const { table, connection, rangeRows } = reading;
  const { index } = order;
  const descending = order.descending !== reverse;
  const nullsFirst = order.nullsFirst !== reverse;
  const equal: Restriction = {
    purpose: `equal ${index.name}`,
    index: index.name,
    where: () => sql`${collatedSql(index.columns[0])} is ${sql.placeholder("value0")}`,
  };
  const ties = (value: Value, walk: Walk = { reverse }): Generator<Scanned> =>
    scanRestricted(reading, walk, equal, [value], 128);

  let value: Value = from ? encode(from[0], order.column) : null;
  if (from) yield* ties(value, { reverse, from: from.slice(1) });
  else if (nullsFirst) yield* ties(null);
  if (from && value === null && !nullsFirst) return;

  for (let limit = Math.min(128, rangeRows); ; limit = Math.min(limit * 4, rangeRows)) {
    const rows = connection.rows(valuesStatement(table, index, descending, value !== null), { value, limit });
    if (rows.length === 0) break;
    const isLost = ([own]: Key): boolean => mayBeMangled(own) && ties(own).next().done === true;
    if (rows.some(isLost)) throw notUtf8(table, `Sort by concat(${quoteName(order.column.name)}, '') instead.`);
    // The limit may have cut the last value's rows short.
    value = rows[rows.length - 1][0];
    const whole = rows.filter(([own]) => compareValues(own, value) !== 0);
    whole.sort(
      (a, b) => compareValues(a[0], b[0]) * (descending ? -1 : 1) || compareValues(a[1], b[1]) * (reverse ? -1 : 1),
    );
    if (whole.length > 0)
      yield listedRows(
        reading,
        whole.map(([, rowid]) => [rowid]),
      );
    yield* ties(value);
  }
  if (!nullsFirst) yield* ties(null);
}

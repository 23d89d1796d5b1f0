import { and, type SQL, sql } from "drizzle-orm";
import { formatDate, splitTimestamp, timestampAt } from "../../types/calendar.ts";
import { isIntegral, VARIANT } from "../../types/data-type.ts";
import { toJsonText } from "../../types/to-json.ts";
import type { Long, Value } from "../../types/value.ts";
import { affinityOf } from "../affinity.ts";
import { isCountOfTime, timeCount } from "../encoding.ts";
import { bindKey, collatedSql, columnSql, type Key, select, statementFor, tableSql } from "../sql-parts.ts";
import type { Index, IndexedColumn, StoredColumn, StoredTable } from "../stored-table.ts";
import type { Restriction } from "./key-scan.ts";
import type { Reading } from "./reading.ts";

/** A test that every wanted row passes. For `in`, the value is the list. */
export interface Condition {
  readonly column: string;
  readonly operator: "=" | "<" | "<=" | ">" | ">=" | "in" | "isnull";
  readonly value: Value;
  readonly ignoresCase?: boolean;
}

/** An index search that finds every wanted row, and maybe others: the engine still applies its own test. */
export interface Narrowing extends Restriction {
  readonly values: Key;
  readonly conditions: readonly Condition[];
}

/** Past this many matches, scanning cached columns beats looking rows up. It also bounds each statement. */
const MOST_MATCHES = 50_000;

/** Whether SQLite tells this column's values apart as Spark does. With `ordered`, whether it sorts them so too. */
export function comparesAsSpark(
  table: StoredTable,
  column: StoredColumn,
  part: IndexedColumn,
  ordered: boolean,
): boolean {
  const affinity = affinityOf(column.sqlType);
  if (column.type.kind === "string")
    return affinity === "text" && (!ordered || (part.collation === "BINARY" && table.utf8));
  return (isIntegral(column.type) || column.type.kind === "double") && affinity !== "text" && affinity !== "none";
}

const isPlainValue = (value: Value): boolean =>
  typeof value === "string" ? value.isWellFormed() : typeof value === "bigint" || Math.abs(value as number) < 2 ** 53;

/** Times are spelt in many ways and zones, but all of them sort near their day. */
function nearDay(column: StoredColumn, { operator, value }: Condition): Condition[] {
  if (operator === "in" || (column.encoding !== "plain" && affinityOf(column.sqlType) === "text")) return [];
  const days = column.type.kind === "date" ? (value as number) : splitTimestamp(value as Long).days;
  if (Math.abs(days) > 100_000) return [];
  const edge = (day: number): Value =>
    column.encoding === "plain" ? formatDate(day) : timeCount(timestampAt(day, 0), column.encoding);
  const low: Condition = { column: column.name, operator: ">=", value: edge(days - 1) };
  const high: Condition = { column: column.name, operator: "<", value: edge(days + 2) };
  return operator === "=" ? [low, high] : operator.startsWith(">") ? [low] : [high];
}

/** The condition as SQLite can safely be asked it. */
function translate(table: StoredTable, part: IndexedColumn, condition: Condition): Condition[] {
  const { operator, value } = condition;
  const column = table.columns.find(({ name }) => name === part.name);
  if (!column || column.irregular || (condition.ignoresCase && part.collation !== "NOCASE")) return [];
  if (column.type.kind === "date" || column.type.kind === "timestamp") {
    return operator === "isnull" ? [condition] : nearDay(column, condition);
  }
  if (!comparesAsSpark(table, column, part, /[<>]/.test(operator))) return [];
  if (operator !== "in") return operator === "isnull" || isPlainValue(value) ? [condition] : [];
  const isExact = column.type.kind !== "double" && (value as Value[]).every(isPlainValue);
  return isExact ? [{ ...condition, value: toJsonText(value, VARIANT) }] : [];
}

const isPoint = ({ operator }: Condition): boolean => !/[<>]/.test(operator);

/** The conditions that an index can search by: points on its first columns, then at most one range. */
function searchable(table: StoredTable, index: Index, conditions: readonly Condition[]): Condition[] {
  const used: Condition[] = [];
  for (const part of index.columns) {
    // `hasStrayText` can ask only about an index's first column.
    if (used.length > 0 && table.columns.some((column) => column.name === part.name && isCountOfTime(column))) break;
    const own = conditions.flatMap((condition) =>
      condition.column === part.name ? translate(table, part, condition) : [],
    );
    const point = own.find(isPoint);
    if (!point)
      return [...used, ...["<", ">"].flatMap((side) => own.find(({ operator }) => operator[0] === side) ?? [])];
    used.push(point);
  }
  return used;
}

function conditionSql(index: Index, { column, operator }: Condition, i: number): SQL {
  const stored = collatedSql(index.columns.find(({ name }) => name === column) as IndexedColumn);
  const value = sql.placeholder(`value${i}`);
  if (operator === "isnull") return sql`${stored} is null`;
  return operator === "in"
    ? sql`${stored} in (select value from json_each(${value}))`
    : sql`${stored} ${sql.raw(operator)} ${value}`;
}

/** The most promising index search for rows that pass all the conditions. */
export function chooseNarrowing(table: StoredTable, wanted: readonly Condition[]): Narrowing | undefined {
  const score = (used: readonly Condition[]): number => used.length + 2 * used.filter(isPoint).length;
  const [best] = table.indexes
    .map((index) => ({ index, conditions: searchable(table, index, wanted) }))
    .sort((a, b) => score(b.conditions) - score(a.conditions));
  if (!best?.conditions.length) return undefined;
  const { index, conditions } = best;
  return {
    purpose: `${index.name} ${conditions.map(({ operator }) => operator).join()}`,
    index: index.name,
    where: () => and(...conditions.map((condition, i) => conditionSql(index, condition, i))),
    values: conditions.map(({ value }) => value),
    conditions,
  };
}

/** Whether text stands among times that are held as numbers. It sorts after them all, so a range would miss it. */
function hasStrayText({ table, connection }: Reading, { index, conditions }: Narrowing): boolean {
  return table.columns.some((column) => {
    const { name } = column;
    if (!isCountOfTime(column) || conditions[0].column !== name) return false;
    const statement = statementFor(table, `text ${index}`, () =>
      select([sql`1`], tableSql(table, index))
        .where(sql`${columnSql(name)} >= ''`)
        .limit(1),
    );
    return connection.column(statement).length > 0;
  });
}

/** Whether the search is safe to use, and finds few enough rows to be worth it. */
export function findsFew(reading: Reading, narrowing: Narrowing): boolean {
  const { table, connection } = reading;
  if (hasStrayText(reading, narrowing)) return false;
  const statement = statementFor(table, `few ${narrowing.purpose}`, () =>
    select([sql`1`], tableSql(table, narrowing.index)).where(narrowing.where()).limit(1).offset(MOST_MATCHES),
  );
  return connection.column(statement, bindKey("value", narrowing.values)).length === 0;
}

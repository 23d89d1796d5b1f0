import { type SQL, sql } from "drizzle-orm";
import type { Bindings, Statement } from "../connection.ts";
import {
  bindKey,
  columnSql,
  type Key,
  keyIs,
  keyListSql,
  keyOrder,
  select,
  statementFor,
  tableSql,
} from "../sql-parts.ts";
import type { StoredColumn, StoredTable } from "../stored-table.ts";
import { SEPARATOR } from "./joined-json.ts";

/** Short values can be read for many rows unseen. Long ones only once their total size is known. */
export type Wanted = "short values" | "short values joined" | "values" | "size" | "counts";

/** Stands for a value that is not short. A stored value that equals it only costs a second read. */
export const LONG_VALUE = -0.0078125;
const LONGEST_SHORT_BYTES = 1024;

function wantedSql({ name }: StoredColumn, what: Wanted): SQL {
  const stored = columnSql(name);
  if (what === "size") return sql`total(octet_length(${stored}))`;
  if (what === "values") return stored;
  const isLong = sql`octet_length(${stored}) > ${sql.raw(String(LONGEST_SHORT_BYTES))}`;
  if (what === "counts") {
    // Comparing costs less than calling a function, and only text that opens with a bracket lies between these two.
    const isArray = sql`${stored} >= '[' and ${stored} < char(92)`;
    return sql`group_concat(case when ${isArray} then json_array_length(${stored}) when ${stored} is null then 'n' else '?' end)`;
  }
  const short = (value: SQL): SQL => sql`iif(${isLong}, ${sql.raw(String(LONG_VALUE))}, ${value})`;
  if (what === "short values") return short(stored);
  return sql`cast(group_concat(${short(sql`ifnull(${stored}, 'null')`)}, char(${sql.raw(String(SEPARATOR))})) as blob)`;
}

/** Reads one column, for a run of keys or for a list of them. */
export function columnStatement(
  table: StoredTable,
  column: StoredColumn,
  keys: "run" | "list",
  what: Wanted,
): Statement {
  return statementFor(table, `${what} ${keys} ${column.name}`, () => {
    const wanted = [wantedSql(column, what)];
    if (keys === "list") return select(wanted, keyListSql(table));
    const isAggregate = what !== "values" && what !== "short values";
    const from = isAggregate && table.kind === "rowid" ? sql`${tableSql(table)} not indexed` : tableSql(table);
    const run = select(wanted, from).where(sql`${keyIs(table, ">=", "low")} and ${keyIs(table, "<=", "high")}`);
    return isAggregate ? run : run.orderBy(...keyOrder(table, false));
  });
}

/** The first and last keys of a run, for `columnStatement`. */
export const bindRun = (low: Key, high: Key): Bindings => ({ ...bindKey("low", low), ...bindKey("high", high) });

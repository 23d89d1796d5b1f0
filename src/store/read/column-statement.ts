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
import { NULL_MARK, ODD_MARK, SEPARATOR } from "./joined/format.ts";

/** Short values can be read for many rows unseen. Long ones only once their total size is known. */
export type Wanted = "short values" | "short values joined" | "values" | "size" | "counts";

/** Stands for a value that is not short. A stored value that equals it only costs a second read. */
export const LONG_VALUE = -0.0078125;
const LONGEST_SHORT_BYTES = 1024;

const character = (code: number): SQL => sql.raw(`char(${code})`);

/** Text as it is, and a mark for anything else. Numbers sort before all text, and blobs after it. */
function markedText(stored: SQL, isLong: SQL): SQL {
  const [odd, value] = [character(ODD_MARK), sql`+${stored} collate binary`];
  const isText = sql`${value} > ${odd} and ${value} < x'' or ${value} = ''`;
  return sql`case when ${isLong} then ${odd} when ${isText} then ${stored} when ${stored} is null then ${character(NULL_MARK)} else ${odd} end`;
}

function wantedSql({ name, type }: StoredColumn, what: Wanted): SQL {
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
  const each = type.kind === "string" ? markedText(stored, isLong) : short(sql`ifnull(${stored}, 'null')`);
  return sql`cast(group_concat(${each}, ${character(SEPARATOR)}) as blob)`;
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

import { span } from "../../columns/rows.ts";
import { compareValues } from "../../types/compare.ts";
import type { Key } from "../sql-parts.ts";
import type { StoredColumn, StoredTable } from "../stored-table.ts";
import { columnStatement } from "./column-statement.ts";
import { type IndexOrder, scanIndexOrder, valuesStatement } from "./index-order.ts";
import { keysStatement, type Scanned, scanKeys, scanRestricted, type Walk } from "./key-scan.ts";
import { findsFew, type Narrowing } from "./narrowing.ts";
import type { QueryRunners } from "./query-runner.ts";
import { queryStatement, scanQuery } from "./query-scan.ts";
import type { Reading } from "./reading.ts";
import { searchQuery, searchRestriction } from "./search.ts";

/** How to get at a table's rows. With none of these, all are read in key order. */
export interface Access {
  readonly search?: string;
  readonly narrowing?: Narrowing;
  readonly order?: IndexOrder;
}

export interface ScanRequest {
  /** The position of the first row wanted, or of where it was. */
  readonly from?: Key;
  readonly reverse: boolean;
  /** About how many rows will be used. */
  readonly expected: number;
}

/** A walk that leaves out the keys that a range of rowids rules out. */
function bounded(walk: Walk, { index, conditions }: Narrowing): Walk {
  if (index !== undefined) return walk;
  const sign = walk.reverse ? -1 : 1;
  const [start, end] = (walk.reverse ? ["<", ">"] : [">", "<"]).map((side) =>
    conditions.find(({ operator }) => operator[0] === side),
  );
  const isPastStart = walk.from && start && compareValues(walk.from, [start.value]) * sign > 0;
  const until = typeof end?.value === "number" ? [end.value + sign] : undefined;
  return { ...walk, from: start && !isPastStart ? [start.value] : walk.from, until };
}

async function* scanView(
  reading: Reading,
  runners: QueryRunners,
  { from, reverse }: ScanRequest,
): AsyncGenerator<Scanned> {
  for await (const stored of scanQuery(
    { ...reading, runners },
    from && Math.min(Number(from[0]), Number.MAX_SAFE_INTEGER),
    reverse,
  )) {
    yield { stored, rows: span(0, stored.length) };
  }
}

export function scanTable(
  reading: Reading,
  runners: QueryRunners,
  access: Access,
  request: ScanRequest,
): Iterable<Scanned> | AsyncIterable<Scanned> {
  const { table } = reading;
  const { search, narrowing, order } = access;
  const { from, reverse, expected } = request;
  const walk = { from, reverse };
  if (table.kind === "query") return scanView(reading, runners, request);
  if (search !== undefined)
    return scanRestricted(reading, walk, searchRestriction(table), [searchQuery(reading, search)], expected);
  if (order && order.index.name === undefined)
    return scanKeys(reading, { from: from?.slice(1), reverse: reverse !== order.descending });
  if (order) return scanIndexOrder(reading, order, from, reverse);
  if (narrowing && findsFew(reading, narrowing))
    return scanRestricted(reading, walk, narrowing, narrowing.values, expected);
  return scanKeys(reading, narrowing ? bounded(walk, narrowing) : walk);
}

/** The statements that `scanTable` gives SQLite for a page from the start. */
export function scanStatements(
  reading: Reading,
  { search, narrowing, order }: Access,
  columns: readonly StoredColumn[],
): string[] {
  const table: StoredTable = reading.table;
  if (table.kind === "query") return [queryStatement(table)];
  const within =
    search !== undefined ? searchRestriction(table) : narrowing && findsFew(reading, narrowing) ? narrowing : undefined;
  const byIndex = order?.index.name !== undefined;
  const keys = byIndex
    ? valuesStatement(table, order.index, order.descending, false)
    : keysStatement(table, { reverse: order?.descending ?? false }, within);
  const values = columns.map((column) => columnStatement(table, column, within || byIndex ? "list" : "run", "values"));
  return [keys, ...values].map((statement) => statement.sql);
}

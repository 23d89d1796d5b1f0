import { and, type SQL, sql } from "drizzle-orm";
import { backwards, firstPassing, type Rows, span } from "../../columns/rows.ts";
import { NumberVector } from "../../columns/vector.ts";
import { compareValues } from "../../types/compare.ts";
import { badValue, quoted, type ReshapeError } from "../../types/errors.ts";
import { weigh } from "../../types/value.ts";
import type { Statement } from "../connection.ts";
import { mayBeMangled } from "../encoding.ts";
import {
  bindKey,
  bindKeyList,
  comparableKey,
  type Key,
  keyIs,
  keyListSql,
  keyOrder,
  keySql,
  select,
  statementFor,
  tableSql,
} from "../sql-parts.ts";
import type { StoredTable } from "../stored-table.ts";
import { Range } from "./cache.ts";
import { RangeRows, rangeOf } from "./range-rows.ts";
import type { Reading } from "./reading.ts";
import type { StoredRows } from "./stored-rows.ts";

/** Some of a set of stored rows, in the order to be used. */
export interface Scanned {
  readonly stored: StoredRows;
  readonly rows: Rows;
}

/** Where a walk along the keys starts and stops. */
export interface Walk {
  readonly reverse: boolean;
  readonly from?: Key;
  /** Start just past `from`, and not at it. */
  readonly after?: boolean;
  /** Stop just short of this key. */
  readonly until?: Key;
}

/** The rows of the table that a walk keeps to. Its `purpose` names the SQL, which holds no values. */
export interface Restriction {
  readonly purpose: string;
  readonly index?: string;
  where(): SQL | undefined;
}

/** A range, and the row at which a walk enters it. */
interface Part {
  readonly range: Range;
  readonly at: number;
}

const EVERY_ROW: Restriction = { purpose: "", where: () => undefined };

export function keysStatement(table: StoredTable, walk: Walk, restriction: Restriction = EVERY_ROW): Statement {
  const { reverse, from, after, until } = walk;
  const onward = `${reverse ? "<" : ">"}${after ? "" : "="}` as const;
  return statementFor(table, `keys ${reverse} ${from && onward} ${Boolean(until)} ${restriction.purpose}`, () =>
    select(keySql(table), tableSql(table, restriction.index))
      .where(
        and(
          restriction.where(),
          from && keyIs(table, onward, "from"),
          until && keyIs(table, reverse ? ">" : "<", "until"),
        ),
      )
      .orderBy(...keyOrder(table, reverse))
      .limit(sql.placeholder("limit"))
      .offset(sql.placeholder("skip")),
  );
}

/** The next `limit` keys of a walk, after skipping some. */
export function readKeys(
  reading: Reading,
  walk: Walk,
  limit: number,
  more: { skip?: number; within?: Restriction; values?: Key } = {},
): Key[] {
  const { table, connection } = reading;
  const statement = keysStatement(table, walk, more.within);
  const bindings = {
    ...bindKey("from", walk.from),
    ...bindKey("until", walk.until),
    ...bindKey("value", more.values),
    limit,
    skip: more.skip ?? 0,
  };
  if (table.kind === "rowid") return connection.column(statement, bindings).map((rowid) => [rowid]);
  const keys = connection.rows(statement, bindings).map((key) => comparableKey(table, key));
  const doubtful = keys.filter((key) => key.some(mayBeMangled));
  if (doubtful.length > 0 && presentKeys(reading, doubtful).length < doubtful.length) {
    throw notUtf8(table, "Mend the key, or serve the table through a SQL view.");
  }
  return keys;
}

export const notUtf8 = ({ name }: StoredTable, advice: string): ReshapeError =>
  badValue(`Table ${quoted(name)} is ordered by text that is not valid UTF-8. ${advice}`);

/** Rowids mostly have no gaps, and then the last one tells all the others. */
function gaplessRange(reading: Reading, walk: Walk, first: Key): Range | undefined {
  const { rangeRows, table } = reading;
  if (table.kind !== "rowid") return undefined;
  const [start] = first;
  const end = readKeys(reading, walk, 1, { skip: rangeRows - 1 })[0]?.[0];
  if (typeof start !== "number" || typeof end !== "number" || Math.abs(end - start) !== rangeRows - 1) return undefined;
  const low = Math.min(start, end);
  const rowids = Math.abs(low) < 2 ** 30 ? new Int32Array(rangeRows) : new Float64Array(rangeRows);
  for (let i = 0; i < rangeRows; i++) rowids[i] = low + i;
  return new Range([new NumberVector(rowids)]);
}

/** The cached range that holds the row with key `first`, or a new one that starts there. */
function rangeAt(reading: Reading, first: Key, reverse: boolean): Range {
  const { table, cache } = reading;
  const isCurrent = reading.isCurrent();
  const { within, below, above } = isCurrent ? cache.around(table, first) : {};
  if (within) return within;
  const walk = { reverse, from: first, until: reverse ? below?.last : above?.first };
  let range = gaplessRange(reading, walk, first);
  if (!range) {
    const keys = readKeys(reading, walk, reading.rangeRows);
    range = rangeOf(reverse ? keys.reverse() : keys);
  }
  const bytesAKey = table.kind === "rowid" ? 9 : weigh(first);
  if (isCurrent) cache.add(table, range, 1000 + range.length * bytesAKey, reading.since);
  return range;
}

/** The cached range that starts with the rowid right after the one that a walk has passed. That saves a statement. */
function cachedNeighbour(
  { table, cache, isCurrent }: Reading,
  { from, after, reverse, until }: Walk,
): Part | undefined {
  if (table.kind !== "rowid" || !after || until || typeof from?.[0] !== "number" || !isCurrent()) return undefined;
  const rowid = from[0] + (reverse ? -1 : 1);
  const { within: range } = cache.around(table, [rowid]);
  if (!range || (reverse ? range.last : range.first)[0] !== rowid) return undefined;
  return { range, at: reverse ? range.length - 1 : 0 };
}

function nextPart(reading: Reading, walk: Walk): Part | undefined {
  const [first] = readKeys(reading, walk, 1);
  if (!first) return undefined;
  const range = rangeAt(reading, first, walk.reverse);
  return { range, at: firstPassing(range.length, (row) => compareValues(range.keyAt(row), first) >= 0) };
}

/** Every row from a key on, in key order, a range at a time. */
export function* scanKeys(reading: Reading, start: Walk): Generator<Scanned> {
  const { reverse } = start;
  for (let walk = start; ; ) {
    const part = cachedNeighbour(reading, walk) ?? nextPart(reading, walk);
    if (!part) return;
    const { range, at } = part;
    const rows = reverse ? backwards(span(0, at + 1)) : span(at, range.length - at);
    yield { stored: new RangeRows(reading, range, true), rows };
    walk = { ...start, from: reverse ? range.first : range.last, after: true };
  }
}

/** Those of some keys that a row has. A trigger or a conflict may take away a row that was just written. */
export function presentKeys({ table, connection }: Reading, keys: readonly Key[]): Key[] {
  const statement = statementFor(table, "present", () => select([sql`k.key`], keyListSql(table)));
  return connection.column(statement, bindKeyList(table, keys)).map((at) => keys[at as number]);
}

/** The rows with these keys, in this order. */
export const listedRows = (reading: Reading, keys: readonly Key[]): Scanned => ({
  stored: new RangeRows(reading, rangeOf(keys), false),
  rows: span(0, keys.length),
});

/** The rows that a restriction keeps, in key order, in growing sets. */
export function* scanRestricted(
  reading: Reading,
  start: Walk,
  within: Restriction,
  values: Key,
  firstRows: number,
): Generator<Scanned> {
  for (let walk = start, wanted = firstRows; ; wanted *= 4) {
    const limit = Math.min(wanted, reading.rangeRows);
    const keys = readKeys(reading, walk, limit, { within, values });
    if (keys.length > 0) yield listedRows(reading, keys);
    if (keys.length < limit) return;
    walk = { ...start, from: keys.at(-1), after: true };
  }
}

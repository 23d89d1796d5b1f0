import { type SQL, sql } from "drizzle-orm";
import { weigh } from "../../types/value.ts";
import { build, type Connection } from "../connection.ts";
import { bindKey, columnSql, type Key, keyIs, keyOrder, keySql, select, tableSql } from "../sql-parts.ts";
import type { Layout, Raw } from "../stored-table.ts";
import type { Shape } from "./introspect.ts";

/** A table with no more rows than this is read whole. */
export const WHOLE_ROWS = 2000;
const SPOTS = 32;
const ROWS_A_SPOT = 32;
const BYTES_A_SPOT = 2 ** 18;
/** How far to look for a value in a column that the sample found empty, and how long for all such columns. */
const SPARSE_ROWS = 100_000;
const SPARSE_MS = 300;

function take(rows: Iterable<Raw[]>, bytes: number): Raw[][] {
  const taken: Raw[][] = [];
  let left = bytes;
  for (const row of rows) {
    taken.push(row);
    left -= weigh(row);
    if (left < 0) break;
  }
  return taken;
}

/** Keys spread across the table, found without reading all of it. */
function spots(connection: Connection, shape: Shape): Key[] {
  const keys = (reverse: boolean, where?: SQL) =>
    select(keySql(shape), tableSql(shape))
      .where(where)
      .orderBy(...keyOrder(shape, reverse))
      .limit(1);
  const [[first], [last]] = [false, true].map((reverse) => connection.rows(build(keys(reverse))));
  if (shape.kind === "rowid") {
    const [low, high] = [BigInt(first[0] as number), BigInt(last[0] as number)];
    return Array.from({ length: SPOTS }, (_, i) => [low + ((high - low) * BigInt(i)) / BigInt(SPOTS)]);
  }
  // Other keys cannot be interpolated, so hop along them in growing steps.
  const hop = build(keys(false, keyIs(shape, ">=", "from")).offset(sql.placeholder("skip")));
  const found = [first];
  for (let skip = 500; found.length < SPOTS; skip = Math.ceil(skip * 1.2)) {
    const [next] = connection.rows(hop, { ...bindKey("from", found.at(-1)), skip });
    if (!next) break;
    found.push(next);
  }
  return found;
}

function sampleRows(connection: Connection, shape: Shape, names: readonly string[]): Raw[][] {
  const rows = (reverse: boolean, limit: number) =>
    select(names.map(columnSql), tableSql(shape))
      .orderBy(...keyOrder(shape, reverse))
      .limit(limit);
  const count = select(
    [sql`count(*)`],
    sql`(${select([sql`1`], tableSql(shape))
      .limit(WHOLE_ROWS + 1)
      .getSQL()})`,
  );
  const total = Number(connection.column(build(count))[0]);
  const head =
    total <= WHOLE_ROWS ? take(connection.iterate(build(rows(false, WHOLE_ROWS))), SPOTS * BYTES_A_SPOT) : [];
  if (head.length === total) return head;
  const from = build(rows(false, ROWS_A_SPOT).where(keyIs(shape, ">=", "from")));
  return [
    ...spots(connection, shape).flatMap((key) => take(connection.iterate(from, bindKey("from", key)), BYTES_A_SPOT)),
    ...take(connection.iterate(build(rows(true, ROWS_A_SPOT))), BYTES_A_SPOT),
  ];
}

/** Some values of one column from the table's first `depth` rows, nulls left out. */
export function firstValues(connection: Connection, shape: Layout, name: string, depth: number): Raw[] {
  // A subquery's column needs its collation, which may be another program's.
  const head = select([sql`${columnSql(name)} collate binary as v`], tableSql(shape)).limit(depth);
  const present = select([sql`v`], sql`(${head.getSQL()})`).where(sql`v is not null`);
  return take(connection.iterate(build(present.limit(ROWS_A_SPOT))), BYTES_A_SPOT).map(([value]) => value);
}

/** For each named column, values from across the table, nulls left out. */
export function sampleColumns(connection: Connection, shape: Shape, names: readonly string[]): Raw[][] {
  const rows = names.length > 0 ? sampleRows(connection, shape, names) : [];
  let spentMs = 0;
  return names.map((name, i) => {
    const values = rows.map((row) => row[i]).filter((value) => value !== null);
    if (values.length > 0 || rows.length === 0 || spentMs > SPARSE_MS) return values;
    const start = performance.now();
    const found = firstValues(connection, shape, name, SPARSE_ROWS);
    spentMs += performance.now() - start;
    return found;
  });
}

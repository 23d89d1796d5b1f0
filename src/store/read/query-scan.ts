import { sql } from "drizzle-orm";
import { backwards, type Rows, rowAt, span } from "../../columns/rows.ts";
import { StringPools } from "../../columns/string-pool.ts";
import { NumberVector, type Vector } from "../../columns/vector.ts";
import type { Budget } from "../../types/budget.ts";
import { build, type Connection } from "../connection.ts";
import { select, tableSql } from "../sql-parts.ts";
import type { Layout, Raw, StoredColumn, StoredTable } from "../stored-table.ts";
import type { QueryRunners } from "./query-runner.ts";
import { decodeColumn, type StoredRows } from "./stored-rows.ts";

const FIRST_ROWS = 128;
const MOST_ROWS = 4096;

/** Always every column: with fewer, SQLite might choose another plan, and with it another order of rows. */
export const queryStatement = (table: Layout): string =>
  build(sql`${select([sql`*`], tableSql(table)).getSQL()} limit -1 offset ?`).sql;

interface QueryScan {
  readonly table: StoredTable;
  readonly connection: Connection;
  readonly runners: QueryRunners;
  readonly budget: Budget;
}

/** Rows of a view, keyed by their number in it, from 1. */
function numbered({ table, connection }: QueryScan, raws: readonly Raw[][], skipped: number, order: Rows): StoredRows {
  const numbers = Float64Array.from({ length: raws.length }, (_, i) => skipped + rowAt(order, i) + 1);
  return {
    length: raws.length,
    keys: [new NumberVector(numbers)],
    column(column: StoredColumn, rows: Rows): Vector {
      const at = table.columns.indexOf(column);
      const values = Array.from({ length: rows.length }, (_, i) => raws[rowAt(order, rowAt(rows, i))][at]);
      const pools = new StringPools({ bytes: 2 ** 20 });
      return decodeColumn(connection, column, values, pools, (i) => [numbers[rowAt(rows, i)]]).vector;
    },
  };
}

/** Scans a SQL view from row number `from`. It has no key to seek by, so SQLite passes over the rows before. */
export async function* scanQuery(
  scan: QueryScan,
  from: number | undefined,
  reverse: boolean,
): AsyncGenerator<StoredRows> {
  const { table, runners, budget } = scan;
  const statement = queryStatement(table);
  const runner = await runners.take(budget);

  async function* read(start: number, most: number): AsyncGenerator<[Raw[][], number]> {
    for (let at = start, size = FIRST_ROWS; at < start + most; size = Math.min(size * 4, MOST_ROWS)) {
      const open = at === start ? { sql: statement, skip: start } : undefined;
      const { rows, done } = await runner.ask({ open, rows: Math.min(size, start + most - at) }, budget);
      if (rows.length > 0) yield [rows, at];
      if (done) return;
      at += rows.length;
    }
  }

  try {
    if (!reverse) {
      for await (const [rows, at] of read(Math.max((from ?? 1) - 1, 0), Number.POSITIVE_INFINITY)) {
        yield numbered(scan, rows, at, span(0, rows.length));
      }
      return;
    }
    const counting = { open: { sql: `select count(*) from (${statement})`, skip: 0 }, rows: 1 };
    let end = Math.min(Number((await runner.ask(counting, budget)).rows[0][0]), from ?? Number.POSITIVE_INFINITY);
    for (let size = FIRST_ROWS; end > 0; end -= size, size = Math.min(size * 4, MOST_ROWS * 4)) {
      const parts = [];
      for await (const part of read(Math.max(end - size, 0), Math.min(size, end))) parts.unshift(part);
      for (const [rows, at] of parts) yield numbered(scan, rows, at, backwards(span(0, rows.length)));
    }
  } finally {
    await runners.giveBack(runner, budget);
  }
}

import type { Budget } from "../../types/budget.ts";
import type { Connection } from "../connection.ts";
import type { StoredTable } from "../stored-table.ts";
import type { ColumnCache } from "./cache.ts";

/** One table, as one request's snapshot sees it. */
export interface Reading {
  readonly table: StoredTable;
  readonly connection: Connection;
  readonly budget: Budget;
  readonly cache: ColumnCache;
  /** When the request began, by the cache's clock. */
  readonly since: number;
  /** The most rows that one statement reads. */
  readonly rangeRows: number;
  /** False once the database has changed since the snapshot: the cache's ranges are then of another epoch. */
  isCurrent(): boolean;
}

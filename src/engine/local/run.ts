import type { Scan } from "../../plan/plan.ts";
import type { Scanned } from "../../store/read/key-scan.ts";
import type { Access, ScanRequest } from "../../store/read/scan.ts";
import type { StoredTable } from "../../store/stored-table.ts";
import type { Budget } from "../../types/budget.ts";
import type { Batch } from "./batches/batch.ts";
import type { Batches, Demand, Operator } from "./operator.ts";

/** The snapshot that a request reads. */
export interface Tables {
  table(scan: Scan): StoredTable;
  scan(scan: Scan, access: Access, request: ScanRequest): Iterable<Scanned> | AsyncIterable<Scanned>;
}

/** What the operators of one running plan share. */
export interface Run {
  readonly budget: Budget;
  readonly tables: Tables;
  /** The most rows in a batch. */
  readonly batchRows: number;
  /** Rows that stand in for the whole of a table: a parent's children, or those that a mutation changed. */
  readonly given?: { readonly key: Scan["key"]; readonly rows: Batch };
  /** Set once an early filter has let through a row that it could not test. */
  doubted: boolean;
  open(operator: Operator, demand: Demand): Batches;
}

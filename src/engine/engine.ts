import type { Position } from "../plan/order.ts";
import type { PlanNode } from "../plan/plan.ts";
import type { Budget } from "../types/budget.ts";
import type { Contents, ForeignKey, TableColumn, ViewDefinition } from "../types/table.ts";
import type { Value } from "../types/value.ts";

export type Row = readonly Value[];

/** Some rows of a plan, in the order of `orderOf(node)` or its reverse. */
export interface RowQuery {
  readonly node: PlanNode;
  /** The ids of the columns wanted, in the order that each row gives them. Nothing else need be computed. */
  readonly columns: readonly number[];
  /** Only rows past this position, in the direction of travel. */
  readonly after?: Position;
  readonly reverse?: boolean;
  readonly skip?: number;
  readonly limit?: number;
}

export type Link = Pick<ForeignKey, "columns" | "ignoresCase">;

export interface Reader {
  /** The rows, some at a time. A page is a stream with a limit. */
  stream(query: RowQuery): AsyncIterable<readonly Row[]>;
  count(node: PlanNode): Promise<number>;
  /** The plan, and what the database is asked for it. */
  explain(query: RowQuery): Promise<string>;
  /**
   * For each key, a reader to which the plan's table holds only the rows that have that key in the link's columns.
   * Only an engine whose tables have foreign keys needs it.
   */
  related?(node: PlanNode, link: Link, keys: readonly Row[]): Promise<Reader[]>;
}

/** One request's reads. */
export interface Session extends Reader {
  close(): void;
}

/** Values by column name. */
export type Assignment = ReadonlyMap<string, Value>;

/** Changes that happen together or not at all. A key holds the values of `Table.key`. */
export interface Transaction {
  /** Sees this transaction's changes. Given keys, it sees only those rows of a plan's table. */
  reader(keys?: readonly Row[]): Reader;
  insert(table: string, rows: readonly Assignment[]): Promise<readonly Row[]>;
  update(table: string, keys: readonly Row[], values: Assignment): Promise<readonly Row[]>;
  delete(table: string, keys: readonly Row[]): Promise<readonly Row[]>;
  createTable(
    name: string,
    fields: readonly TableColumn[],
    primaryKey: readonly string[],
    rows: readonly Assignment[],
  ): Promise<void>;
  dropTable(name: string): void;
  saveView(view: ViewDefinition): void;
  dropView(name: string): void;
}

/** What holds the data and runs plans. */
export interface Engine {
  contents(): Promise<Contents>;
  open(budget: Budget): Session;
  /** Absent when the engine is read-only. The changes are durable once this resolves. */
  readonly transact?: <T>(budget: Budget, work: (transaction: Transaction) => Promise<T>) => Promise<T>;
  close(): Promise<void>;
}

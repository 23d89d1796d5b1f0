import type { Budget } from "../../types/budget.ts";
import { requireByName } from "../../types/names.ts";
import type { Value } from "../../types/value.ts";
import { bindable, type Connection, exact, type Statement } from "../connection.ts";
import { encodeWhole } from "../encoding.ts";
import { comparableKey, type Key } from "../sql-parts.ts";
import type { Raw, StoredColumn, StoredTable } from "../stored-table.ts";
import { deleteRow, insertRow, updateRow } from "./row-statements.ts";

/** Values by column name. A column left out keeps its value, or on insert gets its default. */
export type Assignment = ReadonlyMap<string, Value>;

const columnsOf = (table: StoredTable, assignment: Assignment): StoredColumn[] =>
  [...assignment.keys()].map((name) => requireByName("column", table.columns, name));

const encoded = (columns: readonly StoredColumn[], assignment: Assignment): Raw[] =>
  [...assignment.values()].map((value, i) => encodeWhole(value, columns[i]));

/** The row changes of one transaction, with a record of what they touched. */
export class Changes {
  /** The keys of changed rows, as they were and as they are. */
  readonly touched = new Map<StoredTable, Key[]>();
  /** The number of rows changed by name. SQLite's own count is higher if a trigger or a cascade ran. */
  count = 0;
  private readonly connection: Connection;
  private readonly budget: Budget;

  constructor(connection: Connection, budget: Budget) {
    this.connection = connection;
    this.budget = budget;
  }

  insert(table: StoredTable, rows: readonly Assignment[]): Promise<Key[]> {
    const statements = new Map<string, [Statement, StoredColumn[]]>();
    return this.each(table, rows, (row) => {
      const shape = JSON.stringify([...row.keys()]);
      const columns = statements.get(shape)?.[1] ?? columnsOf(table, row);
      const statement = statements.get(shape)?.[0] ?? insertRow(table, columns);
      statements.set(shape, [statement, columns]);
      return [statement, encoded(columns, row)];
    });
  }

  update(table: StoredTable, keys: readonly Key[], assignment: Assignment): Promise<Key[]> {
    const columns = columnsOf(table, assignment);
    const [statement, values] = [updateRow(table, columns), encoded(columns, assignment)];
    this.touch(table, keys);
    return this.each(table, keys, (key) => [statement, [...values, ...key.map(bindable)]]);
  }

  delete(table: StoredTable, keys: readonly Key[]): Promise<Key[]> {
    const statement = deleteRow(table);
    return this.each(table, keys, (key) => [statement, key.map(bindable)]);
  }

  private async each<T>(
    table: StoredTable,
    items: readonly T[],
    change: (item: T) => [Statement, unknown[]],
  ): Promise<Key[]> {
    const keys: Key[] = [];
    for (const item of items) {
      while (this.budget.exhausted()) await this.budget.nextTurn();
      const [statement, params] = change(item);
      const returned = this.connection.prepare(statement.sql).raw().safeIntegers().all(params) as unknown[][];
      for (const key of returned) keys.push(comparableKey(table, key.map(exact)));
    }
    this.count += keys.length;
    this.touch(table, keys);
    return keys;
  }

  private touch(table: StoredTable, keys: readonly Key[]): void {
    this.touched.set(table, (this.touched.get(table) ?? []).concat(keys));
  }
}

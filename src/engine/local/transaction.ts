import { readTable } from "../../store/catalog/contents.ts";
import { forgetView, saveView } from "../../store/catalog/saved.ts";
import { listedRows, presentKeys } from "../../store/read/key-scan.ts";
import type { Writing } from "../../store/store.ts";
import type { StoredTable } from "../../store/stored-table.ts";
import { checkFreeName, createTable, dropTable, isReferredTo } from "../../store/write/tables.ts";
import type { Budget } from "../../types/budget.ts";
import { compareValues } from "../../types/compare.ts";
import { badTransform, quoted } from "../../types/errors.ts";
import type { Row, Transaction } from "../engine.ts";
import { concatenate } from "./batches/concatenated.ts";
import { StoredBatch } from "./batches/stored.ts";
import { type GivenRows, LocalReader, type Tuning } from "./reader.ts";
import type { SnapshotTables } from "./tables.ts";

const withKeys =
  (keys: readonly Row[]): GivenRows =>
  (scan, tables) => {
    const table = tables.table(scan);
    const reading = tables.snapshot.read(table);
    const distinct = keys
      .toSorted(compareValues)
      .filter((key, i, all) => i === 0 || compareValues(key, all[i - 1]) !== 0);
    const present = presentKeys(reading, distinct);
    if (present.length === 0) return concatenate([]);
    const { stored, rows } = listedRows(reading, present);
    return new StoredBatch(scan, table, stored, rows);
  };

export function transactionOf(
  { connection, changes }: Writing,
  tables: SnapshotTables,
  budget: Budget,
  tuning: Tuning,
): Transaction {
  return {
    reader: (keys) => new LocalReader(async () => tables, budget, tuning, keys && withKeys(keys)),
    insert: (table, rows) => changes.insert(tables.named(table), rows),
    update: (table, keys, values) => changes.update(tables.named(table), keys, values),
    delete: (table, keys) => changes.delete(tables.named(table), keys),
    async createTable(name, fields, primaryKey, rows): Promise<void> {
      createTable(connection, name, fields, primaryKey);
      await changes.insert(readTable(connection, name) as StoredTable, rows);
    },
    dropTable(name): void {
      if (isReferredTo(connection, name))
        throw badTransform(`Another table has a foreign key to ${quoted(name)}. Drop that one first.`);
      dropTable(connection, name);
    },
    saveView(view): void {
      checkFreeName(connection, view.name);
      saveView(connection, view);
    },
    dropView: (name) => forgetView(connection, name),
  };
}

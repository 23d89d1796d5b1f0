import { type Snapshot, Store, type StoreOptions } from "../../store/store.ts";
import type { Budget } from "../../types/budget.ts";
import type { Engine, Session, Transaction } from "../engine.ts";
import { LocalReader, type Tuning } from "./reader.ts";
import { SnapshotTables } from "./tables.ts";
import { transactionOf } from "./transaction.ts";

export interface LocalOptions extends StoreOptions {
  /** Off, plans run exactly as written. The answers are the same, which the tests check. */
  readonly optimises?: boolean;
}

/** A session takes its snapshot when it is first read from. */
function openSession(store: Store, budget: Budget, tuning: Tuning): Session {
  let opening: Promise<SnapshotTables> | undefined;
  let snapshot: Snapshot | undefined;
  let isClosed = false;

  function close(): void {
    isClosed = true;
    snapshot?.release();
    snapshot = undefined;
  }

  async function open(): Promise<SnapshotTables> {
    const taken = await store.snapshot(budget);
    snapshot = taken;
    if (isClosed) close();
    return new SnapshotTables(store, taken);
  }

  return Object.assign(new LocalReader(() => (opening ??= open()), budget, tuning), { close });
}

/** The engine that runs plans in this process, on a SQLite file or an in-memory database. */
export async function openLocalEngine(
  database: ConstructorParameters<typeof Store>[0],
  options: LocalOptions,
): Promise<Engine> {
  const store = new Store(database, options);
  const tuning: Tuning = { batchRows: store.rangeRows, optimises: options.optimises ?? true };
  try {
    await store.contents();
    await store.prepareToWrite();
  } catch (error) {
    store.close();
    throw error;
  }

  async function transact<T>(budget: Budget, work: (transaction: Transaction) => Promise<T>): Promise<T> {
    return store.transact(budget, (writing) => {
      const tables = new SnapshotTables(store, writing.snapshot);
      return work(transactionOf(writing, tables, budget, tuning));
    });
  }

  return {
    contents: () => store.contents(),
    open: (budget) => openSession(store, budget, tuning),
    transact: store.writable ? transact : undefined,
    close: async () => store.close(),
  };
}

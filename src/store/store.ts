import type Database from "better-sqlite3";
import type { Budget } from "../types/budget.ts";
import { ContentsReader, type StoredContents } from "./catalog/contents.ts";
import type { Declaration } from "./catalog/describe-table.ts";
import type { Connection } from "./connection.ts";
import { ColumnCache } from "./read/cache.ts";
import { QueryRunners } from "./read/query-runner.ts";
import type { Reading } from "./read/reading.ts";
import { Readers } from "./readers.ts";
import { fileSource, memorySource, type StatementObserver } from "./source.ts";
import { explained, whenUnlocked } from "./sqlite-errors.ts";
import type { StoredTable } from "./stored-table.ts";
import { Changes } from "./write/changes.ts";
import { Writer } from "./write/writer.ts";

export interface StoreOptions {
  readonly cacheBytes: number;
  readonly write?: boolean;
  readonly declarations?: readonly Declaration[];
  /** The most rows that one statement reads. */
  readonly rangeRows?: number;
  /** Hears every statement that a read runs. */
  readonly onStatement?: StatementObserver;
}

/** One unchanging state of the database. */
export interface Snapshot {
  read(table: StoredTable): Reading;
  release(): void;
}

/** A transaction under way. Its snapshot sees its own changes. */
export interface Writing {
  readonly connection: Connection;
  readonly changes: Changes;
  readonly snapshot: Snapshot;
}

/** One SQLite database: what it holds, snapshots of it, and transactions on it. */
export class Store {
  readonly runners: QueryRunners;
  private readonly readers: Readers;
  private readonly writer: Writer | undefined;
  private readonly cache: ColumnCache;
  private readonly catalog: ContentsReader;
  readonly rangeRows: number;
  private latest: Promise<StoredContents> | undefined;

  constructor(database: string | Database.Database, options: StoreOptions) {
    const source =
      typeof database === "string" ? fileSource(database, () => this.writer?.leaveMovedFile()) : memorySource(database);
    this.cache = new ColumnCache(options.cacheBytes);
    this.readers = new Readers(source, () => this.forgetAll(), options.onStatement);
    this.runners = new QueryRunners(source);
    this.catalog = new ContentsReader(options.declarations ?? [], this.runners);
    this.writer = options.write && typeof database === "string" ? new Writer(database) : undefined;
    this.rangeRows = options.rangeRows ?? 8192;
  }

  get writable(): boolean {
    return this.writer !== undefined;
  }

  /** Enters WAL mode before any reader can be in the way. */
  async prepareToWrite(): Promise<void> {
    await whenUnlocked(() => this.writer?.connect());
  }

  async contents(): Promise<StoredContents> {
    await whenUnlocked(() => this.readers.refresh());
    this.latest ??= this.readContents();
    return this.latest;
  }

  async snapshot(budget: Budget): Promise<Snapshot> {
    const { connection, epoch, release } = await whenUnlocked(
      () => this.readers.lease(),
      () => budget.check(),
    );
    return { read: this.reader(connection, budget, () => epoch === this.readers.epoch), release };
  }

  /** Runs `work` in a transaction of its own. It is durable when this resolves, and undone when this rejects. */
  transact<T>(budget: Budget, work: (writing: Writing) => Promise<T>): Promise<T> {
    const { writer } = this;
    if (!writer) throw new Error("The store is read-only.");
    return writer.inTurn(async () => {
      budget.check();
      const begin = (): Connection => {
        const connection = writer.connect();
        connection.exec("BEGIN IMMEDIATE");
        return connection;
      };
      const connection = await whenUnlocked(begin, () => budget.check());
      try {
        return await this.commitAfter(connection, budget, work);
      } catch (error) {
        if (connection.db.inTransaction) connection.exec("ROLLBACK");
        throw explained(error);
      }
    });
  }

  close(): void {
    this.runners.close();
    this.readers.close();
    this.writer?.close();
  }

  private async commitAfter<T>(
    connection: Connection,
    budget: Budget,
    work: (writing: Writing) => Promise<T>,
  ): Promise<T> {
    this.readers.refresh();
    const { epoch } = this.readers;
    const probes = ["SELECT total_changes()", "PRAGMA schema_version", "PRAGMA data_version"];
    const [changesBefore, schemaBefore, othersBefore] = probes.map((probe) => connection.scalar(probe));
    const changes = new Changes(connection, budget);
    const isUnchanged = (): boolean => epoch === this.readers.epoch && connection.scalar(probes[0]) === changesBefore;
    const result = await work({
      connection,
      changes,
      snapshot: { read: this.reader(connection, budget, isUnchanged), release() {} },
    });

    // A replaced row is deleted without being counted.
    const replaces = [...changes.touched.keys()].some((table) => /\bon\s+conflict\b/i.test(table.sql));
    const changed = Number(connection.scalar(probes[0])) - Number(changesBefore);
    const knowsAll = !replaces && changed === changes.count && connection.scalar(probes[1]) === schemaBefore;
    connection.exec("COMMIT");
    if (knowsAll) for (const [table, keys] of changes.touched) this.cache.dropKeys(table, keys);
    else this.forgetAll();
    this.readers.acceptOwnWrite(() => connection.scalar(probes[2]) === othersBefore);
    return result;
  }

  private reader(connection: Connection, budget: Budget, isCurrent: () => boolean): Snapshot["read"] {
    const { cache, rangeRows } = this;
    const since = cache.now();
    return (table) => ({ table, connection, budget, cache, since, rangeRows, isCurrent });
  }

  private forgetAll(): void {
    this.cache.clear();
    this.latest = undefined;
  }

  private async readContents(): Promise<StoredContents> {
    try {
      const { connection, release } = await whenUnlocked(() => this.readers.lease());
      return await this.catalog.read(connection).finally(release);
    } catch (error) {
      this.latest = undefined;
      throw explained(error);
    }
  }
}

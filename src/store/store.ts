import type Database from "better-sqlite3";
import type { Budget } from "../types/budget.ts";
import { ContentsReader, type StoredContents } from "./catalog/contents.ts";
import type { Declaration } from "./catalog/describe-table.ts";
import type { Connection } from "./connection.ts";
import { FileSource } from "./file-source.ts";
import { ColumnCache } from "./read/cache.ts";
import { QueryRunners } from "./read/query-runner.ts";
import type { Reading } from "./read/reading.ts";
import { type Lease, Readers } from "./readers.ts";
import { memorySource, type Source, type StatementObserver } from "./source.ts";
import { explained, sqliteCode, whenUnlocked } from "./sqlite-errors.ts";
import type { StoredTable } from "./stored-table.ts";
import { Changes } from "./write/changes.ts";
import { deferForeignKeys, Writer } from "./write/writer.ts";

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
  readonly contents: StoredContents;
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
  readonly rangeRows: number;
  private readonly source: Source;
  private readonly readers: Readers;
  private readonly writer: Writer | undefined;
  private readonly cache: ColumnCache;
  private readonly catalog: ContentsReader;
  private latest: Promise<StoredContents> | undefined;

  constructor(database: string | Database.Database, options: StoreOptions) {
    const source =
      typeof database === "string"
        ? new FileSource(database, () => this.writer?.leaveMovedFile())
        : memorySource(database);
    this.source = source;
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
    await this.whenReadable(() => this.readers.refresh());
    this.latest ??= this.readContents();
    return this.latest;
  }

  async snapshot(budget: Budget): Promise<Snapshot> {
    const lease = (): Promise<Lease> =>
      this.whenReadable(
        () => this.readers.lease(),
        () => budget.check(),
      );
    // A lease looks for changes itself, so the contents need another look only if it has found one.
    const known = this.latest;
    let contents = await (known ?? this.contents());
    let taken = await lease();
    if (known && known !== this.latest) {
      taken.release();
      contents = await this.contents();
      taken = await lease();
    }
    const { connection, epoch, release } = taken;
    return { contents, read: this.reader(connection, budget, () => epoch === this.readers.epoch), release };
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
        deferForeignKeys(connection);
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
    this.source.close?.();
  }

  private async commitAfter<T>(
    connection: Connection,
    budget: Budget,
    work: (writing: Writing) => Promise<T>,
  ): Promise<T> {
    const contents = await this.contents();
    const { epoch } = this.readers;
    const probes = ["SELECT total_changes()", "PRAGMA schema_version", "PRAGMA data_version"];
    const [changesBefore, schemaBefore, othersBefore] = probes.map((probe) => connection.scalar(probe));
    const changes = new Changes(connection, budget);
    const isUnchanged = (): boolean => epoch === this.readers.epoch && connection.scalar(probes[0]) === changesBefore;
    const result = await work({
      connection,
      changes,
      snapshot: { contents, read: this.reader(connection, budget, isUnchanged), release() {} },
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

  private whenReadable<T>(work: () => T, check?: () => void): Promise<T> {
    return whenUnlocked(() => {
      try {
        return work();
      } catch (error) {
        if (sqliteCode(error) !== "SQLITE_READONLY_ROLLBACK") throw error;
        this.source.recover?.();
        return work();
      }
    }, check);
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
      const { connection, release } = await this.whenReadable(() => this.readers.lease());
      return await this.catalog.read(connection).finally(release);
    } catch (error) {
      this.latest = undefined;
      throw explained(error);
    }
  }
}

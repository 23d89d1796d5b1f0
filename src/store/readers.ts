import type { Connection } from "./connection.ts";
import { connectReader, type Source, type StatementObserver } from "./source.ts";
import type { Raw } from "./stored-table.ts";

const MOST_IDLE = 8;

/** A connection inside a read transaction. */
export interface Lease {
  readonly connection: Connection;
  /** The epoch that it sees, or -1 if a write came too close to tell. */
  readonly epoch: number;
  release(): void;
}

/** The read-only connections to one database, and a count of the states that it has been in. */
export class Readers {
  /** Goes up whenever the database has changed. */
  epoch = 0;
  private readonly source: Source;
  private readonly onOutsideChange: () => void;
  private readonly onStatement: StatementObserver | undefined;
  private signature = "";
  /** `data_version` has a meaning only on one connection, so one is kept for it. */
  private watcher: Connection | undefined;
  private dataVersion: Raw = null;
  private idle: Connection[] = [];

  constructor(source: Source, onOutsideChange: () => void, onStatement?: StatementObserver) {
    this.source = source;
    this.onOutsideChange = onOutsideChange;
    this.onStatement = onStatement;
  }

  /** Notices what other programs have done since the last look. */
  refresh(): void {
    const signature = this.source.signature();
    if (signature !== this.signature) this.close();
    const known = this.watcher !== undefined;
    const version = this.readVersion();
    if (known && version === this.dataVersion) return;
    this.signature = signature;
    this.dataVersion = version;
    this.epoch++;
    this.onOutsideChange();
  }

  /** Takes the latest change as our own, if `stillAlone` says that no other program has written since. */
  acceptOwnWrite(stillAlone: () => boolean): void {
    this.epoch++;
    const [signature, version] = [this.source.signature(), this.readVersion()];
    if (stillAlone()) [this.signature, this.dataVersion] = [signature, version];
  }

  lease(): Lease {
    if (!this.watcher) this.refresh();
    const first = this.begin();
    if (first.epoch >= 0) return first;
    first.release();
    return this.begin();
  }

  close(): void {
    for (const connection of this.idle) connection.db.close();
    this.watcher?.db.close();
    this.idle = [];
    this.watcher = undefined;
  }

  private readVersion(): Raw {
    const watcher = this.watcher ?? connectReader(this.source.location());
    try {
      const version = watcher.scalar("PRAGMA data_version");
      this.watcher = watcher;
      return version;
    } finally {
      if (watcher !== this.watcher) watcher.db.close();
    }
  }

  private begin(): Lease {
    const { epoch, idle } = this;
    const connection = idle.pop() ?? connectReader(this.source.location(), this.onStatement);
    try {
      connection.exec("BEGIN");
      connection.scalar("SELECT 1 FROM sqlite_schema LIMIT 1");
      // No change before the transaction began, and none after: so it sees this epoch.
      this.refresh();
    } catch (error) {
      connection.db.close();
      this.close();
      throw error;
    }
    const release = (): void => {
      if (idle !== this.idle || idle.length >= MOST_IDLE || !connection.db.inTransaction) connection.db.close();
      else {
        connection.exec("ROLLBACK");
        idle.push(connection);
      }
    };
    return { connection, epoch: epoch === this.epoch ? epoch : -1, release };
  }
}

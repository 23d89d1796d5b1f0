import { statSync } from "node:fs";
import Database from "better-sqlite3";
import { Connection } from "../connection.ts";
import { sqliteCode } from "../sqlite-errors.ts";

/** A connection whose commits are on the disk by the time that they return. */
export function connectWriter(path: string, options: Database.Options): Connection {
  const db = new Database(path, options);
  try {
    db.pragma("synchronous = EXTRA");
    db.pragma("foreign_keys = ON");
  } catch (error) {
    db.close();
    throw error;
  }
  return new Connection(db);
}

/** A server's one writing connection. It puts the file in WAL mode, so that long reads and writes can overlap. */
export class Writer {
  private readonly path: string;
  private connection: Connection | undefined;
  private inode = 0;
  private wasWal = false;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(path: string) {
    this.path = path;
  }

  /** Runs `work` when all earlier work has ended. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  connect(): Connection {
    const inode = statSync(this.path, { throwIfNoEntry: false })?.ino ?? 0;
    if (this.connection && inode === this.inode) return this.connection;
    this.connection?.db.close();
    this.connection = undefined;
    const connection = connectWriter(this.path, { fileMustExist: true, timeout: 0 });
    try {
      this.wasWal = connection.scalar("PRAGMA journal_mode") === "wal";
      connection.db.pragma("journal_mode = WAL");
    } catch (error) {
      connection.db.close();
      throw error;
    }
    [this.connection, this.inode] = [connection, inode];
    return connection;
  }

  /** Gives the file its journal mode back, unless another program has it open. */
  close(): void {
    try {
      if (!this.wasWal) this.connection?.db.pragma("journal_mode = DELETE");
    } catch (error) {
      if (!sqliteCode(error)) throw error;
    } finally {
      this.connection?.db.close();
      this.connection = undefined;
    }
  }
}

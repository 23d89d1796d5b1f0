import { existsSync, realpathSync, rmSync, statSync } from "node:fs";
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

/** Checks foreign keys at the end of the open transaction, since its rows may refer to each other in any order. */
export function deferForeignKeys(connection: Connection): void {
  connection.db.pragma("defer_foreign_keys = ON");
}

const inodeOf = (path: string): number | undefined => statSync(path, { throwIfNoEntry: false })?.ino;

/** A server's one writing connection. It puts the file in WAL mode, so that long reads and writes can overlap. */
export class Writer {
  private readonly path: string;
  private connection: Connection | undefined;
  /** The database and its log, and which files those were when the connection was made. */
  private readonly files: readonly string[];
  private inodes: readonly (number | undefined)[] = [];
  private wasWal = false;
  private queue: Promise<unknown> = Promise.resolve();

  constructor(path: string) {
    this.path = path;
    // SQLite puts the log beside the real file, not beside a link to it.
    const real = existsSync(path) ? realpathSync(path) : path;
    this.files = [path, `${real}-wal`, `${real}-shm`];
  }

  /** Runs `work` when all earlier work has ended. */
  inTurn<T>(work: () => Promise<T>): Promise<T> {
    const result = this.queue.then(work);
    this.queue = result.catch(() => {});
    return result;
  }

  connect(): Connection {
    this.leaveMovedFile();
    if (this.connection) return this.connection;
    const connection = connectWriter(this.path, { fileMustExist: true, timeout: 0 });
    try {
      this.wasWal = connection.scalar("PRAGMA journal_mode") === "wal";
      connection.db.pragma("journal_mode = WAL");
      // Only a connection that has read has the log open, and removes it when it closes.
      connection.scalar("SELECT 1 FROM sqlite_schema");
    } catch (error) {
      connection.db.close();
      throw error;
    }
    this.connection = connection;
    this.inodes = this.files.map(inodeOf);
    return connection;
  }

  /** Once the path names another file, our log must go before that is opened: SQLite would apply it to the new one. */
  leaveMovedFile(): void {
    if (!this.connection || inodeOf(this.path) === this.inodes[0]) return;
    this.closeAfter("wal_checkpoint(TRUNCATE)");
    this.files.forEach((file, i) => {
      if (i > 0 && inodeOf(file) === this.inodes[i]) rmSync(file, { force: true });
    });
  }

  /** Gives the file its journal mode back, unless another program has it open. */
  close(): void {
    this.leaveMovedFile();
    this.closeAfter(this.wasWal ? "wal_checkpoint" : "journal_mode = DELETE");
  }

  private closeAfter(pragma: string): void {
    try {
      this.connection?.db.pragma(pragma);
    } catch (error) {
      if (!sqliteCode(error)) throw error;
    } finally {
      this.connection?.db.close();
      this.connection = undefined;
    }
  }
}

import { existsSync, readFileSync, statSync } from "node:fs";
import Database from "better-sqlite3";
import { ReshapeError } from "../types/errors.ts";
import { Connection } from "./connection.ts";
import { sqliteCode } from "./sqlite-errors.ts";

/** Where a database's bytes are. */
export interface Source {
  /** Differs whenever open connections can no longer be trusted, as when the file has been replaced. */
  signature(): string;
  /** A path, or a whole database in memory. */
  location(): string | Buffer;
}

export type StatementObserver = (sql: string) => void;

export function connectReader(location: string | Buffer, onStatement?: StatementObserver): Connection {
  const verbose = onStatement && ((sql: unknown): void => onStatement(String(sql)));
  const db = new Database(location, { readonly: true, timeout: 0, verbose });
  try {
    // Decoded columns are cached above SQLite, so its own page cache can stay small.
    db.pragma("cache_size = -4096");
  } catch (error) {
    db.close();
    throw error;
  }
  return new Connection(db);
}

/** SQLite cannot read a WAL database where it cannot make the `-shm` file, but it can read a copy. */
function needsCopy(path: string): boolean {
  try {
    connectReader(path).db.close();
    return false;
  } catch (error) {
    return sqliteCode(error) === "SQLITE_READONLY_DIRECTORY" && !existsSync(`${path}-wal`);
  }
}

/** `beforeLook` runs each time before the path is looked at. */
export function fileSource(path: string, beforeLook: () => void): Source {
  const copies = needsCopy(path);
  return {
    signature(): string {
      beforeLook();
      const file = statSync(path, { throwIfNoEntry: false });
      if (!file?.isFile()) throw new ReshapeError("ENGINE_UNAVAILABLE", "The database file is missing.");
      return `${file.dev}/${file.ino}:${file.size}:${file.mtimeMs}`;
    },
    // Bytes 18 and 19 of the header say whether the file is in WAL mode.
    location: () => (copies ? readFileSync(path).fill(1, 18, 20) : path),
  };
}

/** Another program's in-memory database. It is copied after each change, which gives requests their snapshots. */
export function memorySource(db: Database.Database): Source {
  const changes = db.prepare("SELECT total_changes() || ':' || schema_version FROM pragma_schema_version").pluck();
  let signature = "";
  let copy: Buffer | undefined;
  return {
    signature(): string {
      const latest = changes.get() as string;
      if (latest !== signature && !db.inTransaction) [signature, copy] = [latest, undefined];
      return signature;
    },
    location: () => (copy ??= db.serialize()),
  };
}

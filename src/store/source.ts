import Database from "better-sqlite3";
import { Connection } from "./connection.ts";

/** Where a database's bytes are. */
export interface Source {
  /** Differs whenever open connections can no longer be trusted, as when the file has been replaced. */
  signature(): string;
  /** A path, or a whole database in memory. */
  location(): string | Buffer;
  /** Undoes the write of a program that stopped halfway. SQLite leaves that to a connection that may write. */
  recover?(): void;
  close?(): void;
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

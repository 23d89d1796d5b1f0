import { setTimeout as sleep } from "node:timers/promises";
import { ReshapeError } from "../types/errors.ts";

const LOCK_WAIT_MS = 5000;

export function sqliteCode(error: unknown): string {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === "string" && code.startsWith("SQLITE_") ? code : "";
}

const CAUSES: Readonly<Record<string, string>> = {
  BUSY: "The database is locked by another program. Try again, or put it in WAL mode, where readers and a writer coexist.",
  LOCKED: "The database is locked. Try again.",
  NOTADB: "The file is not a SQLite database, or it is encrypted.",
  CORRUPT: "The database file is damaged. Restore it from a backup, or repair it with sqlite3's .recover.",
  FULL: "The disk is full, so nothing was written. Free some space and try again.",
  IOERR: "The disk could not read or write the database file. It may be full or failing.",
  CANTOPEN: "The database file cannot be opened. Check that it exists and that its folder can be written to.",
  READONLY: "The database file, or its folder, cannot be written to.",
  PERM: "Access to the database file is denied.",
  NOMEM: "SQLite ran out of memory.",
  TOOBIG: "A value is too large for SQLite.",
};

/** A SQLite error as a coded one that holds no path and no SQL. Any other error stays as it is. */
export function explained(error: unknown): unknown {
  if (error instanceof Error && error.message.startsWith("Could not locate the bindings file")) {
    const fix = "Allow its install script, and run: npm rebuild better-sqlite3";
    return new ReshapeError("ENGINE_UNAVAILABLE", `better-sqlite3 has not been built. ${fix}`, { cause: error });
  }
  const family = sqliteCode(error).split("_")[1];
  if (!family) return error;
  if (family === "CONSTRAINT" || family === "MISMATCH")
    return new ReshapeError("BAD_VALUE", `${(error as Error).message}.`, { cause: error });
  const lacking = /^(no such (collation sequence|function|module)|unknown function)\b.*/.exec(
    (error as Error).message ?? "",
  )?.[0];
  const cause =
    (lacking && `The database needs something that its own program adds to SQLite: ${lacking}.`) ??
    CAUSES[family] ??
    "SQLite could not do this. A table may have just changed, or a SQL view may be faulty.";
  return new ReshapeError("ENGINE_UNAVAILABLE", cause, { cause: error });
}

/** Tries `work` until the file is not locked. SQLite's own waiting would stop every other request. */
export async function whenUnlocked<T>(work: () => T, check?: () => void): Promise<T> {
  const deadline = Date.now() + LOCK_WAIT_MS;
  for (let pause = 2; ; pause = Math.min(pause * 2, 50)) {
    try {
      return work();
    } catch (error) {
      if (!sqliteCode(error).startsWith("SQLITE_BUSY") || Date.now() > deadline) throw explained(error);
    }
    check?.();
    await sleep(pause);
  }
}

import { setTimeout as sleep } from "node:timers/promises";
import { ReshapeError } from "../types/errors.ts";

const LOCK_WAIT_MS = 5000;

export function sqliteCode(error: unknown): string {
  const code = (error as { code?: unknown } | undefined)?.code;
  return typeof code === "string" && code.startsWith("SQLITE_") ? code : "";
}

/** By SQLite's extended code, or else by its family. */
const CAUSES: Readonly<Record<string, string>> = {
  READONLY_ROLLBACK:
    "A program stopped while writing to the database, and undoing that needs write access to the file and its folder.",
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

/** What a plain SQLITE_ERROR means. Its message is not passed on, since it may name something hidden. */
function causeIn(message: string): string {
  const lacking = /^(no such (collation sequence|function|module)|unknown function)\b.*/.exec(message)?.[0];
  if (lacking) return `The database needs something that its own program adds to SQLite: ${lacking}.`;
  if (message.startsWith("foreign key mismatch"))
    return "A foreign key refers to columns that are not unique, so SQLite refuses this write. PRAGMA foreign_key_check names it.";
  return "SQLite could not do this. A table may have just changed, or a SQL view, trigger or foreign key may be faulty.";
}

/** A SQLite error as a coded one that holds no path and no SQL. Any other error stays as it is. */
export function explained(error: unknown): unknown {
  if (error instanceof Error && error.message.startsWith("Could not locate the bindings file")) {
    const fix = "Allow its install script, and run: npm rebuild better-sqlite3";
    return new ReshapeError("ENGINE_UNAVAILABLE", `better-sqlite3 has not been built. ${fix}`, { cause: error });
  }
  const code = sqliteCode(error).slice("SQLITE_".length);
  const [family] = code.split("_");
  if (!family) return error;
  if (family === "CONSTRAINT" || family === "MISMATCH") {
    const meaning = code === "CONSTRAINT_FOREIGNKEY" ? ": a row would refer to one that is not there" : "";
    return new ReshapeError("BAD_VALUE", `${(error as Error).message}${meaning}.`, { cause: error });
  }
  const cause = CAUSES[code] ?? CAUSES[family] ?? causeIn((error as Error).message ?? "");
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

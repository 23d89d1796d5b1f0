import { constants, copyFileSync, existsSync, mkdtempSync, realpathSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { ReshapeError } from "../types/errors.ts";
import type { Source } from "./source.ts";
import { sqliteCode } from "./sqlite-errors.ts";

const FIRST_READ = "SELECT 1 FROM sqlite_schema";

/** SQLite cannot read a WAL database in a folder, or on a disk, where it cannot make the `-wal` and `-shm` files. */
function needsCopy(path: string): boolean {
  let db: Database.Database | undefined;
  try {
    db = new Database(path, { readonly: true, timeout: 0 });
    db.exec(FIRST_READ);
    return false;
  } catch (error) {
    return db !== undefined && /^SQLITE_(READONLY_DIRECTORY|CANTOPEN)/.test(sqliteCode(error));
  } finally {
    db?.close();
  }
}

function stampOf(path: string): string | undefined {
  const file = statSync(path, { throwIfNoEntry: false });
  return file?.isFile() ? `${file.dev}/${file.ino}:${file.size}:${file.mtimeMs}` : undefined;
}

/** A database file, read in place if SQLite can, and otherwise through a temporary copy of its latest state. */
export class FileSource implements Source {
  private readonly path: string;
  private readonly beforeLook: () => void;
  /** Where the file's log would be, if the file must be copied. */
  private readonly log: string | undefined;
  private copy: { readonly folder: string; readonly signature: string } | undefined;

  /** `beforeLook` runs each time before the path is looked at. */
  constructor(path: string, beforeLook: () => void) {
    this.path = path;
    this.beforeLook = beforeLook;
    this.log = needsCopy(path) ? `${realpathSync(path)}-wal` : undefined;
  }

  signature(): string {
    this.beforeLook();
    const stamp = stampOf(this.path);
    if (!stamp) throw new ReshapeError("ENGINE_UNAVAILABLE", "The database file is missing.");
    return this.log ? `${stamp} ${stampOf(this.log)}` : stamp;
  }

  location(): string {
    if (!this.log) return this.path;
    const signature = this.signature();
    if (signature !== this.copy?.signature) {
      this.close();
      // Once its own program has it open, the files that SQLite needs are there, and a copy could be torn.
      if (!needsCopy(this.path)) return this.path;
      this.copy = { folder: this.copied(this.log), signature };
    }
    return join(this.copy.folder, "copy");
  }

  recover(): void {
    const db = new Database(this.path, { fileMustExist: true, timeout: 0 });
    try {
      db.exec(FIRST_READ);
    } finally {
      db.close();
    }
  }

  close(): void {
    if (this.copy) rmSync(this.copy.folder, { recursive: true, force: true });
    this.copy = undefined;
  }

  private copied(log: string): string {
    let folder: string | undefined;
    try {
      folder = mkdtempSync(join(tmpdir(), "reshapeql-"));
      copyFileSync(this.path, join(folder, "copy"), constants.COPYFILE_FICLONE);
      if (existsSync(log)) copyFileSync(log, join(folder, "copy-wal"), constants.COPYFILE_FICLONE);
      return folder;
    } catch (cause) {
      if (folder) rmSync(folder, { recursive: true, force: true });
      throw new ReshapeError(
        "ENGINE_UNAVAILABLE",
        "A database in WAL mode in a read-only folder is read through a copy, which could not be made. Point TMPDIR at a folder with room, or take the file out of WAL mode.",
        { cause },
      );
    }
  }
}

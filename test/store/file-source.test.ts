import { chmodSync, copyFileSync, readdirSync, symlinkSync, unlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import Database from "better-sqlite3";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { counting, makeDatabase, openApi, runSql, scratchFolder } from "../support/database.ts";

const NOBODY = 65534;
const TABLE = "CREATE TABLE t (n INTEGER); INSERT INTO t VALUES (1);";

async function countOf(path: string, options = {}) {
  const api = await openApi(path, options);
  return (await api.get("{ t { totalCount } }").finally(() => api.service.close())).totalCount;
}

/** Copies a database and one of its side files while `sql` has them open, which is how a crash leaves them. */
function crashed(sql: string, side: string, to = join(scratchFolder(), "test.sqlite")) {
  const path = makeDatabase(TABLE);
  const db = new Database(path);
  db.exec(sql);
  for (const suffix of ["", side]) copyFileSync(path + suffix, to + suffix);
  db.close();
  return to;
}

describe("a write that was cut off is undone", () => {
  // With so small a cache, pages reach the file before the commit.
  const HALFWAY = `PRAGMA cache_size = 1; BEGIN; INSERT INTO t SELECT zeroblob(9000) FROM ${counting(50)};`;

  test.each([false, true])("at the start, with write: %s", async (write) => {
    expect(await countOf(crashed(HALFWAY, "-journal"), { write })).toBe(1);
  });

  test("while the file is being served", async () => {
    const api = await openApi(makeDatabase(TABLE));
    onTestFinished(() => api.service.close());
    crashed(HALFWAY, "-journal", api.path);
    expect(await api.get("{ t { rows } }")).toEqual({ rows: [{ n: 1 }] });
  });
});

// Windows has no modes, and links need a privilege there.
describe.runIf(process.platform !== "win32")("a WAL file where SQLite cannot make its side files", () => {
  /** SQLite will not follow a link to a side file, and gives the error that it gives on a read-only disk. */
  const block = (sideFile: string) => symlinkSync("nowhere", sideFile);

  test("is read in a read-only folder", async () => {
    // Root's own temporary folder may be closed to others.
    vi.stubEnv("TMPDIR", "/tmp");
    onTestFinished(() => vi.unstubAllEnvs());
    const path = makeDatabase(`PRAGMA journal_mode = WAL; ${TABLE}`);
    chmodSync(dirname(path), 0o555);
    const user = process.geteuid();
    // Modes do not stop root.
    if (user === 0) process.seteuid(NOBODY);
    try {
      expect(await countOf(path)).toBe(1);
      expect(readdirSync(dirname(path))).toHaveLength(1);
    } finally {
      process.seteuid(user);
      chmodSync(dirname(path), 0o755);
    }
  });

  test("is read with the rows that are only in its log", async () => {
    const path = crashed("PRAGMA journal_mode = WAL; INSERT INTO t VALUES (2);", "-wal");
    block(`${path}-shm`);
    expect(await countOf(path)).toBe(2);
  });

  test("shows changes and views, and leaves no copy behind", async () => {
    const path = makeDatabase(`PRAGMA journal_mode = WAL; ${TABLE} CREATE VIEW v AS SELECT n FROM t;`);
    const temporary = scratchFolder();
    vi.stubEnv("TMPDIR", temporary);
    onTestFinished(() => vi.unstubAllEnvs());
    const copies = () => readdirSync(temporary).filter((name) => name.startsWith("reshapeql-"));
    block(`${path}-wal`);
    const api = await openApi(path);
    try {
      unlinkSync(`${path}-wal`);
      runSql(path, `INSERT INTO t SELECT i FROM ${counting(2000)}`);
      block(`${path}-wal`);
      expect((await api.ask("{ t { totalCount } v { totalCount } }")).data).toEqual({
        t: { totalCount: 2001 },
        v: { totalCount: 2001 },
      });
      expect(copies()).toHaveLength(1);
    } finally {
      await api.service.close();
    }
    expect(copies()).toEqual([]);
  });
});

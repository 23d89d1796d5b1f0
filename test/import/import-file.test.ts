import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { afterEach, beforeEach, describe, expect, it } from "vitest";
import { importFile } from "../../src/import/import-file.ts";
import type { ImportOptions, Progress } from "../../src/import/options.ts";
import { typeName } from "../../src/types/data-type.ts";
import { fixture } from "./read-sample.ts";

let folder: string;
let db: string;
beforeEach(() => {
  folder = mkdtempSync(join(tmpdir(), "reshapeql-test-"));
  db = join(folder, "test.db");
});
afterEach(() => rmSync(folder, { recursive: true }));

async function load(name: string, content: string | Uint8Array, options: ImportOptions = {}) {
  writeFileSync(join(folder, name), content);
  const tables = await importFile(db, join(folder, name), options);
  return tables.map(
    ({ table, rows, fields }) => `${table}(${fields.map((f) => `${f.name} ${typeName(f.type)}`).join(", ")}): ${rows}`,
  );
}

function stored(table: string) {
  const database = new Database(db);
  try {
    return database.prepare(`SELECT * FROM "${table}"`).raw().all();
  } finally {
    database.close();
  }
}

describe("importFile", () => {
  it("makes a table named after the file, with plain JSON in it", async () => {
    expect(await load("my posts.jsonl", '{"id":1,"tags":["a"]}')).toEqual([
      "my posts(id bigint, tags array<string>): 1",
    ]);
    expect(stored("my posts")).toEqual([[1, '["a"]']]);
  });

  it("replaces a table only when told", async () => {
    await load("t.csv", "a\n1");
    await expect(load("t.csv", "b\nx")).rejects.toThrow("--replace");
    await load("t.csv", "b\nx", { mode: "replace" });
    expect(stored("t")).toEqual([["x"]]);
  });

  it("appends by column name, in the table's types", async () => {
    await load("t.csv", "zip,seen_at,n\n08123,2024-02-29,1", { mode: "append" });
    await load("more.csv", "Seen At,ZIP\n31/01/2024,75001", { table: "t", mode: "append" });
    expect(stored("t").flat()).toEqual(["08123", "2024-02-29", 1, "75001", "2024-01-31", null]);
    await expect(load("t.csv", "zap\n1", { mode: "append" })).rejects.toThrow(
      'Unknown column "zap". Did you mean "zip"?',
    );
  });

  it("names the line of an appended row that breaks a constraint", async () => {
    new Database(db).exec("CREATE TABLE t (id INTEGER PRIMARY KEY)").close();
    await expect(load("t.csv", "id\n1\n\n1\n2", { mode: "append" })).rejects.toThrow(/t\.csv: line 4: UNIQUE.*t\.id/);
    expect(stored("t")).toEqual([]);
  });

  it("names an appended row that refers to nothing, and lets a table's rows refer to later ones", async () => {
    new Database(db)
      .exec("CREATE TABLE t (id INTEGER PRIMARY KEY, up REFERENCES t); CREATE TABLE u (t INT REFERENCES t)")
      .close();
    await load("t.csv", "id,up\n1,2\n2,", { mode: "append" });
    await expect(load("u.csv", "t\n1\n3", { mode: "append" })).rejects.toThrow(/line 3: FOREIGN KEY/);
  });

  it("holds a column that is declared NOT NULL to that, later too", async () => {
    const schema = "b INT NOT NULL";
    await expect(load("t.csv", "a,b\n1,2\n3,", { schema })).rejects.toThrow('line 3, column "b": The value is missing');
    await load("t.csv", "a,b\n1,2", { schema });
    await expect(load("t.csv", "a,b\n3,", { mode: "append" })).rejects.toThrow(/line 2: NOT NULL/);
  });

  it("follows a whole schema's order, and infers what a partial one leaves out", async () => {
    const row = '{"b":1,"a":2}';
    expect(await load("t.jsonl", row, { schema: "a INT, b STRING, c DATE" })).toEqual([
      "t(a int, b string, c date): 1",
    ]);
    expect(stored("t")).toEqual([[2, "1", null]]);
    expect(await load("u.jsonl", row, { schema: "a DOUBLE" })).toEqual(["u(b bigint, a double): 1"]);
    await expect(load("v.csv", "tags\nx", { schema: "tgas STRING" })).rejects.toThrow('Did you mean "tags"?');
  });

  it("needs a schema for a file without rows", async () => {
    await expect(load("t.json", "[]")).rejects.toThrow("pass --schema");
    expect(await load("t.json", "[]", { schema: "a INT" })).toEqual(["t(a int): 0"]);
    expect(await load("u.jsonl", "", { schema: "a INT" })).toEqual(["u(a int): 0"]);
  });

  it("names a workbook's tables after its sheets, unless one stands out", async () => {
    const names = async (...args: Parameters<typeof load>) => (await load(...args)).map((table) => table.split("(")[0]);
    expect(await names("shop.xlsx", fixture("xlsxwriter.xlsx"))).toEqual(["Orders", "Stock"]);
    expect(await names("staff.xlsx", fixture("openpyxl.xlsx"))).toEqual(["staff", "Notes"]);
    expect(await names("staff.xlsx", fixture("openpyxl.xlsx"), { table: "t" })).toEqual(["t"]);
    await expect(load("shop.xlsx", fixture("xlsxwriter.xlsx"), { table: "u" })).rejects.toThrow("--sheet");
  });

  it("reports its progress through both passes", async () => {
    const seen: Progress[] = [];
    await load("t.csv", `a\n${"some text\n".repeat(8000)}`, { onProgress: (progress) => seen.push(progress) });
    expect(seen).toContainEqual({ phase: "reading", fraction: 1 });
    expect(seen.slice(-2)).toEqual([
      { phase: "loading", fraction: expect.closeTo(0.82) },
      { phase: "loading", fraction: 1 },
    ]);
  });

  it("names a missing file or a folder, and makes no database", async () => {
    await expect(importFile(db, join(folder, "none.csv"))).rejects.toThrow("none.csv: There is no such file.");
    await expect(importFile(db, folder)).rejects.toThrow("This is a folder.");
    expect(existsSync(db)).toBe(false);
  });

  it("leaves the database as it was after a bad row", async () => {
    const bad = `n\n${"2\n".repeat(40_000)}x\n`;
    await expect(load("t.csv", bad, { schema: "n INT" })).rejects.toThrow(
      't.csv: line 40002, column "n": "x" does not fit',
    );
    expect(existsSync(db)).toBe(false);
    await load("t.csv", "n\n1");
    await expect(load("t.csv", "n\n2\nx", { mode: "append" })).rejects.toThrow("line 3");
    await expect(load("t.csv", "n\n2\nx", { mode: "replace", schema: "n INT" })).rejects.toThrow("line 3");
    expect(stored("t")).toEqual([[1]]);
  });

  it("leaves the database as it was, and no copy of its input, after a kill halfway", async () => {
    await load("t.csv", "n\n1");
    const script = `
      const { importFile } = await import(${JSON.stringify(new URL("../../src/import/import-file.ts", import.meta.url))});
      const onProgress = ({ phase, fraction }) => phase === "loading" && fraction > 0.5 && process.kill(process.pid, "SIGKILL");
      await importFile(process.argv[1], "-", { table: "t", mode: "replace", onProgress });`;
    const env = { ...process.env, TMPDIR: folder };
    const child = spawn(process.execPath, ["--import", "tsx", "--input-type=module", "-e", script, db], { env });
    child.stdin.end(`s\n${`${"x".repeat(99)}\n`.repeat(4000)}`);
    expect(await once(child, "exit")).toEqual([null, "SIGKILL"]);
    expect(stored("t")).toEqual([[1]]);
    expect(readdirSync(folder).filter((name) => name.startsWith("reshapeql-"))).toEqual([]);
  });
});

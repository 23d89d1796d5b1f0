import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { Command } from "commander";
import { asyncBufferFromFile, parquetReadObjects } from "hyparquet";
import { expect, it, onTestFinished, vi } from "vitest";
import { addParquetCommand } from "../../../src/cli/commands/parquet.ts";

const SHOP = `
  CREATE TABLE Orders (id INTEGER PRIMARY KEY, items TEXT);
  INSERT INTO Orders VALUES (2, '["b",null]'), (1, '[]');
  CREATE TABLE "zip codes" (code TEXT PRIMARY KEY, _row INTEGER);
  INSERT INTO "zip codes" VALUES ('z', 7), ('a', NULL);
  CREATE VIEW recent AS SELECT * FROM Orders`;

function shop(sql = SHOP) {
  const folder = mkdtempSync(join(tmpdir(), "reshapeql-parquet-"));
  const [file, out] = [join(folder, "shop.db"), join(folder, "out")];
  new Database(file).exec(sql).close();
  const [stdout, stderr] = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, "write").mockReturnValue(true),
  );
  onTestFinished(() => {
    for (const spy of [stdout, stderr]) spy.mockRestore();
    rmSync(folder, { recursive: true });
  });
  async function run(...flags: string[]) {
    const program = new Command();
    addParquetCommand(program);
    await program.parseAsync(["parquet", file, out, ...flags], { from: "user" });
    return stdout.mock.calls.map(([text]) => text).join("");
  }
  const read = async (table: string) =>
    parquetReadObjects({ file: await asyncBufferFromFile(join(out, table, "part-00000.parquet")) });
  return { out, run, read };
}

it("writes each table, numbering the rows unless an integer primary key orders them", async () => {
  const { out, run, read } = shop();
  await run();
  expect(readdirSync(out)).toEqual(["orders", "zip_codes"]);
  expect(await read("orders")).toEqual([
    { id: 1n, items: [] },
    { id: 2n, items: ["b", null] },
  ]);
  expect(await read("zip_codes")).toEqual([
    { code: "z", _row: 7n, __row: 1n },
    { code: "a", _row: null, __row: 2n },
  ]);
});

it("prints the statement that creates the table", async () => {
  expect((await shop().run("--table", "zip codes", "--location", "s3a://it's/")).split("\n")).toEqual([
    "CREATE TABLE `zip_codes` (`code` STRING, `_row` BIGINT, `__row` BIGINT)",
    "USING parquet LOCATION 's3a://it\\'s/zip_codes'",
    `TBLPROPERTIES ('reshapeql.name' = 'zip codes', 'reshapeql.primaryKey' = '["code"]', 'reshapeql.rowNumber' = '__row');`,
    "",
  ]);
});

it("replaces only its own file, and only when told", async () => {
  const { out, run } = shop();
  await run("--table", "orders");
  await expect(run()).rejects.toThrow("Use --replace.");
  await run("--table", "orders", "--replace");
  mkdirSync(join(out, "zip_codes"));
  writeFileSync(join(out, "zip_codes", "theirs.parquet"), "");
  await expect(run("--replace")).rejects.toThrow('holds "theirs.parquet", which Spark would read too');
});

it("refuses two tables that would have one name", async () => {
  await expect(shop('CREATE TABLE "a b" (x); CREATE TABLE a_b (x)').run()).rejects.toThrow('would both be "a_b"');
});

it("leaves no file for a table with a bad value", async () => {
  const { out, run } = shop("CREATE TABLE t (n INTEGER); INSERT INTO t VALUES (1), ('x')");
  const config = `${out}.json`;
  writeFileSync(config, JSON.stringify({ tables: { t: { types: { n: "INT" } } } }));
  await expect(run("--config", config)).rejects.toMatchObject({ code: "BAD_VALUE" });
  expect(readdirSync(join(out, "t"))).toEqual([]);
});

it("refuses a location that Spark would read as a wildcard", async () => {
  await expect(shop().run("--location", "s3a://lake/[a]")).rejects.toThrow("as a wildcard");
});

import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command } from "commander";
import { expect, it, onTestFinished, vi } from "vitest";
import { addImportCommand } from "../../../src/cli/commands/import.ts";
import { addReadOptions, readOptionsOf } from "../../../src/cli/read-options.ts";

const quiet = () => new Command().exitOverride().configureOutput({ writeErr: () => {} });
const optionsOf = (flags: string) =>
  readOptionsOf(addReadOptions(quiet()).parse(flags.split(" "), { from: "user" }).opts());

it("turns flags into options", () => {
  const flags =
    "--input-format tsv --delimiter tab --quote none --no-header --first-row 2 --null ? --null - --date-order dmy";
  expect(optionsOf(flags)).toEqual({
    format: "tsv",
    delimiter: "\t",
    quote: "",
    header: false,
    firstRow: 2,
    nulls: ["?", "-"],
    dateOrder: "dmy",
  });
});

it.each([
  ["--header-row 0", "whole number from 1"],
  ["--delimiter ab", "one character"],
  ["--decimal x", "Allowed choices"],
  ["--no-header --header-row 2", "cannot be used with"],
])("refuses %s", (flags, message) => {
  expect(() => optionsOf(flags)).toThrow(message);
});

it("prints notes and a summary, without the control characters of the data", async () => {
  const folder = mkdtempSync(join(tmpdir(), "reshapeql-test-"));
  const [db, file] = [join(folder, "t.db"), join(folder, "t.csv")];
  const [stdout, stderr] = [process.stdout, process.stderr].map((stream) =>
    vi.spyOn(stream, "write").mockReturnValue(true),
  );
  onTestFinished(() => {
    vi.restoreAllMocks();
    rmSync(folder, { recursive: true });
  });
  writeFileSync(file, "Title \x9b31m\n\na,b\n1,2\n");
  const program = quiet();
  addImportCommand(program);
  await program.parseAsync(["import", db, file, "--table", "x\x1b[2J"], { from: "user" });

  const [summary, notes] = [stdout, stderr].map((spy) => spy.mock.calls.map(([text]) => text).join(""));
  expect(summary).toMatch(/^Imported 1 row and 2 columns into "x\\\w+\[2J" in .*t\.db\.\n$/);
  expect(notes).toMatch(/Note: .*t\.csv: The column names are on line 3.*Title \\\w+31m/);
});

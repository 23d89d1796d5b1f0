import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { counting, makeDatabase, scratchFolder } from "../../support/database.ts";
import { runCli } from "../../support/serve.ts";

const SQL = `CREATE TABLE t (id INTEGER PRIMARY KEY, s TEXT, tags TEXT);
  INSERT INTO t VALUES (1, 'a' || char(27) || '[2J' || char(155), '["x","y"]'), (9007199254740993, '=1+1', '["z"]');`;
const query = (text: string, ...flags: string[]) => runCli(["query", makeDatabase(SQL), text, ...flags]);

describe("query", () => {
  test("prints JSON, with variables and no control characters", () => {
    const { status, stdout } = query("query ($n: Int) { t(first: $n) { nodes { s } } }", "--variables", '{"n": 1}');
    expect([status, JSON.parse(stdout)]).toEqual([0, { data: { t: { nodes: [{ s: "a\x1b[2J\x9b" }] } } }]);
    expect(stdout.replaceAll("\n", "")).not.toMatch(/\p{Cc}/u);
  });

  test("prints a table of the selected fields", () => {
    expect(
      query('{ t(explode: "tags", first: 1) { nodes { s tagsItem n: asInt(expr: "1") } } }', "--format", "table")
        .stdout,
    ).toBe(
      [
        "+----------------+----+---+",
        "|               s|tags|  n|",
        "+----------------+----+---+",
        "|a\\u001b[2J\\u009b|   x|  1|",
        "+----------------+----+---+",
        "",
      ].join("\n"),
    );
  });

  test("numbers the second of two data files that have one name", () => {
    const files = ["a\n1", "b\n2"].map((text) => {
      const path = join(scratchFolder(), "t.csv");
      writeFileSync(path, text);
      return path;
    });
    const { stdout, stderr } = runCli(["schema", ...files]);
    expect(stdout).toContain("type T_2Row");
    expect(stderr).toContain('The name "t" is taken, so the table is "t_2".');
  });

  test("exports every row, unless a page is asked for", () => {
    const path = makeDatabase(`CREATE TABLE t AS SELECT i FROM ${counting(20_000)}`);
    expect(runCli(["query", path, "{ t { rows } }", "--format", "jsonl"]).stdout.split("\n")).toHaveLength(20_001);
    expect(runCli(["query", path, "{ t(last: 2) { rows } }", "--format", "csv"]).stdout).toBe(
      "i\r\n19999\r\n20000\r\n",
    );
  });

  test("reads data files directly, with a config file saved by Windows", () => {
    const [data, config] = ["posts.csv", "config.json"].map((name) => join(scratchFolder(), name));
    writeFileSync(data, 'id,tags,secret\n1,"[""a"", ""b""]",x\n');
    writeFileSync(config, `\ufeff${JSON.stringify({ tables: { posts: { hideColumns: ["secret"] } } })}`, "utf16le");
    expect(
      runCli(["query", data, '{ posts(explode: "tags") { rows } }', "--config", config, "--format", "jsonl"]).stdout,
    ).toBe('{"id":1,"tags":"a"}\n{"id":1,"tags":"b"}\n');
  });

  test("fails with one line and exit code 1", () => {
    expect(query('{ t(explode: "tgas") { rows } }', "--format", "csv")).toEqual({
      status: 1,
      stdout: "",
      stderr: 'Error: explode: Unknown column "tgas". Did you mean "tags"?\n',
    });
    const { status, stdout } = query("{ t { nope } }");
    expect([status, JSON.parse(stdout).errors.length]).toEqual([1, 1]);
  });
});

describe("the command line", () => {
  test("names what is wrong with a file", () => {
    const fake = join(scratchFolder(), "notes.sqlite");
    writeFileSync(fake, "just some text");
    expect(runCli(["schema", fake])).toMatchObject({
      status: 1,
      stderr: `Error: ${JSON.stringify(fake)} is not a SQLite database, or it is encrypted.\n`,
    });
    expect(runCli(["schema", "missing.db"])).toMatchObject({
      status: 1,
      stderr: 'Error: There is no file "missing.db".\n',
    });
  });

  test("gives help and its version, and exit code 2 for a wrong call", () => {
    expect(runCli(["--help"])).toMatchObject({ status: 0, stdout: expect.stringContaining("Examples:") });
    expect(runCli(["--version"]).stdout).toMatch(/^\d+\.\d+\.\d+\n$/);
    expect(runCli(["serv"])).toMatchObject({ status: 2, stderr: expect.stringContaining("Did you mean serve?") });
  });
});

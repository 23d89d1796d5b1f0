import { describe, expect, it } from "vitest";
import type { ImportOptions } from "../../../src/import/options.ts";
import { fixture, read } from "../read-sample.ts";

/** Reads `cells` as the column `c` of a file, and gives its type followed by its values. */
async function column(cells: readonly string[], options: ImportOptions = {}) {
  const { delimiter = "," } = options;
  const lines = cells.map((cell) => `row${delimiter}"${cell.replaceAll('"', '""')}"`);
  const { schema, rows } = await read([`k${delimiter}c`, ...lines].join("\n"), options);
  return [schema.replace("k string, c ", ""), ...rows.map((row) => row[1])];
}

describe("inferred types", () => {
  it.each([
    [["t", "f"], "boolean", [true, false]],
    [["f", "f"], "string", ["f", "f"]],
    [['{a,"b, \\"c\\"",NULL}', "{}"], "array<string>", [["a", 'b, "c"', null], []]],
    [["{1,2}", "{3}"], "array<bigint>", [[1, 2], [3]]],
    [["[red pen, 'a, b']", "[x]"], "array<string>", [["red pen", "a, b"], ["x"]]],
    [["[draft]", "[final]"], "string", ["[draft]", "[final]"]],
  ])("reads %j as PostgreSQL or DuckDB would mean it", async (cells, type, values) => {
    expect(await column(cells)).toEqual([type, ...values]);
  });

  it.each([
    [
      ["1", "-2", ""],
      ["bigint", 1, -2, null],
    ],
    [
      ["9007199254740993", "1"],
      ["bigint", "9007199254740993", 1],
    ],
    [
      ["1", "2.5", "1E+3", ".5"],
      ["double", 1, 2.5, 1000, 0.5],
    ],
    [
      ["1.234", "5"],
      ["double", 1.234, 5],
    ],
    [
      ["0.125", "5"],
      ["double", 0.125, 5],
    ],
    [
      ["1,234", "25,000"],
      ["bigint", 1234, 25000],
    ],
    [
      ["1,234.5", "(7)", "8-", "−9", "１２"],
      ["double", 1234.5, -7, -8, -9, 12],
    ],
    [
      ["$1,200.50", "-$3"],
      ["double", 1200.5, -3],
    ],
    [
      ["1", "n/a", "#DIV/0!", "NULL"],
      ["bigint", 1, null, null, null],
    ],
    [
      ["1", "NaN", "-inf"],
      ["double", 1, "NaN", "-Infinity"],
    ],
    [
      ["TRUE", "false", "NA"],
      ["boolean", true, false, null],
    ],
    [
      ["2024-02-29", "2024/3/1", "2 Mar 2024", "March 3rd, 2024"],
      ["date", "2024-02-29", "2024-03-01", "2024-03-02", "2024-03-03"],
    ],
    [
      ["01/02/2024", "31/01/2024"],
      ["date", "2024-02-01", "2024-01-31"],
    ],
    [
      ["1/2/24", "1/31/99"],
      ["date", "2024-01-02", "1999-01-31"],
    ],
    [["01.02.2024"], ["date", "2024-02-01"]],
    [
      ["1/31/2024 12:05 AM", "1/31/2024"],
      ["timestamp", "2024-01-31T00:05:00.000Z", "2024-01-31T00:00:00.000Z"],
    ],
    [["Thu, 29 Feb 2024 23:30:00 +0100"], ["timestamp", "2024-02-29T22:30:00.000Z"]],
    [
      ['["a"]', "['b', \"it's\", '\\xe9\\n', None]", "[]"],
      ["array<string>", ["a"], ["b", "it's", "é\n", null], []],
    ],
    [
      ["[1. 2.5]", "[np.float64(3.0), nan]"],
      ["array<double>", [1, 2.5], [3, null]],
    ],
    [
      ["{'a': True, 'b': (1, 2)}", '{"a":false,"b":[]}'],
      ["struct<a:boolean,b:array<bigint>>", { a: true, b: [1, 2] }, { a: false, b: [] }],
    ],
  ])("reads %j", async (cells, expected) => {
    expect(await column(cells)).toEqual(expected);
  });

  it.each([
    ["08123", "75001"],
    ["+4930123", "+331234"],
    ["123456789012345678901234567890", "1"],
    ["9007199254740993", "1.5"],
    ["1234567890123456789.0"],
    ["12E4567", "1"],
    ["1,2", "3"],
    ["101,102", "103"],
    ["192.168.100.200"],
    ["$1", "€2"],
    ["12%"],
    ["NA", "DE"],
    ["yes", "no"],
    ["1.2.10", "1.10.12"],
    ["2023-02-29"],
    ["31/01/2024", "01/31/2024"],
    ["2024-02-29 10:00:00.123456789"],
    ["[draft]", "[1]"],
    ["[2024-01-01]"],
  ])("keeps %s as text", async (...cells) => {
    expect(await column(cells)).toEqual(["string", ...cells]);
  });

  it("reads decimal commas between semicolons", async () => {
    const cells = ["12,5", "1.234,5", "1\u00a0234,5 €", "1.234"];
    expect(await column(cells, { delimiter: ";" })).toEqual(["double", 12.5, 1234.5, 1234.5, 1234]);
    expect(await column(["1.234", "1.234.567"], { delimiter: ";" })).toEqual(["bigint", 1234, 1234567]);
  });

  it("makes text of a column that turns late, and says where", async () => {
    const { schema, rows, notes } = await read(`a,b\n${"1.50,2\n".repeat(12_000)}soon,3\n`);
    expect([schema, rows[0], rows.at(-1)]).toEqual(["a string, b bigint", ["1.50", 2], ["soon", 3]]);
    expect(notes).toEqual(['Column "a" is text, because line 12002 holds "soon".']);
  });

  it.each([
    ['c,d\n"12,5",x\n', "For numbers, pass --decimal."],
    ["c,d\n$5,x\n", 'Column "c" is in $.'],
    ["c,d\n5,x\nn/a,y\n", '"n/a" was read as null'],
    ["due_date,d\n45351,x\n", "declare it DATE"],
  ])("notes its guess about %j", async (text, note) => {
    expect((await read(text)).notes).toEqual([expect.stringContaining(note)]);
  });

  it.each(["pandas.csv", "pandas-numpy.csv", "pandas.json", "pandas.parquet"])(
    "reads one frame from %s",
    async (name) => {
      const { schema, rows } = await read(fixture(name));
      expect(schema).toBe("id bigint, tags array<string>, score double");
      expect(rows).toEqual([
        [1, ["a", "it's"], 1.5],
        [2, [], null],
        [3, null, 3],
      ]);
    },
  );
});

describe("ambiguous cells", () => {
  it("asks for the order of a date, unless a flag or another column settles it", async () => {
    await expect(column(["01/02/2024"])).rejects.toThrow(/column "c": "01\/02\/2024" on line 2 .*--date-order dmy/);
    expect(await column(["01/02/2024"], { dateOrder: "mdy" })).toEqual(["date", "2024-01-02"]);
    expect(await column(["24/01/02"], { dateOrder: "ymd" })).toEqual(["date", "2024-01-02"]);
    expect((await read("a,b\n01/02/2024,13/02/2024")).rows).toEqual([["2024-02-01", "2024-02-13"]]);
  });

  it("asks for the decimal mark, unless a flag or another column settles it", async () => {
    await expect(read("a;b\n1.234;x")).rejects.toThrow(/column "a": "1.234" on line 2 .*--decimal/);
    expect((await read("a;b\n1.234;x", { decimal: "." })).rows).toEqual([[1.234, "x"]]);
    expect((await read("a;b;c\n1.234;1,234;0,5")).rows).toEqual([[1234, 1.234, 0.5]]);
    expect(await column(["12,5"], { decimal: "," })).toEqual(["double", 12.5]);
  });
});

describe("declared types", () => {
  it.each([
    ["STRING", ["1", "01/02/2024", "NA"], ["1", "01/02/2024", "NA"]],
    ["INT", ["007", "3.0", "+4", "NA"], [7, 3, 4, null]],
    ["BOOLEAN", ["yes", "0"], [true, false]],
    ["DATE", ["45351", "20240229", "29.02.2024"], ["2024-02-29", "2024-02-29", "2024-02-29"]],
    ["ARRAY<INT>", ["[1, '2']"], [[1, 2]]],
    ["VARIANT", ["[1]", "text"], [[1], "text"]],
  ])("reads %s", async (type, cells, values) => {
    expect((await column(cells, { schema: `c ${type}` })).slice(1)).toEqual(values);
  });

  it.each([
    ["INT", "2147483648"],
    ["BIGINT", "1.5"],
    ["BIGINT", "9223372036854775808"],
    ["DOUBLE", "abc"],
    ["BOOLEAN", "2"],
    ["DATE", "2024-02-29 10:00"],
    ["ARRAY<INT>", "1,2"],
  ])("refuses for %s the cell %s", async (type, cell) => {
    const message = `line 3, column "c": "${cell}" does not fit the type ${type.toLowerCase()}.`;
    await expect(column(["", cell], { schema: `c ${type}` })).rejects.toThrow(message);
  });
});

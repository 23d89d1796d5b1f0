import { gzipSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { isoCell, numberFormat } from "../../../src/import/xlsx/number-format.ts";
import { fixture, read, readAll } from "../read-sample.ts";

describe("workbooks", () => {
  it("reads a table under a title, with its dates, times, zeros and errors", async () => {
    const { schema, rows } = await read(fixture("openpyxl.xlsx"));
    expect(schema).toBe(
      "id bigint, name string, zip string, joined date, seen timestamp, starts string, pay double, active boolean",
    );
    expect(rows).toEqual([
      [1, "Zoë", "08123", "2024-02-29", "2024-02-29T13:05:00.000Z", "09:30:00", 1200.5, true],
      [2, "Bo & <Co>", "75001", "1900-01-15", "2023-01-02T00:00:00.000Z", "00:00:00", null, false],
    ]);
  });

  it("reads each visible sheet, with 1904 dates, rich text and formulas' results", async () => {
    const tables = await readAll(gzipSync(fixture("xlsxwriter.xlsx")));
    expect(tables.map(({ part, rows }) => [part, rows])).toEqual([
      ["Orders", [["2024-02-29", "red pen", 42]]],
      ["Stock", [["pen\r\ncap", 7]]],
    ]);
    expect(tables[0].notes).toEqual([expect.stringContaining('hidden sheet "Secret"')]);
  });

  it("gives a merged cell's value to each of its rows, and notes formulas that were never calculated", async () => {
    const { rows, notes } = await read(fixture("merged.xlsx"));
    expect(rows.map(([region, city]) => `${region} ${city}`)).toEqual(["North Oslo", "North Bergen", "South Rome"]);
    expect(notes).toEqual([expect.stringContaining("such as A2:A3"), expect.stringContaining("Formulas such as C2")]);
  });

  it("reads dates that are stored as ISO text", async () => {
    expect((await read(fixture("iso-dates.xlsx"))).rows).toEqual([
      ["2024-02-29", "2024-02-29T13:05:00.000Z", "09:30:00"],
    ]);
    expect(["2024-02-29T13:05:09.99999999999854", "2024-02-29T23:59:59.9999"].map(isoCell)).toEqual([
      "2024-02-29 13:05:10",
      "2024-03-01 00:00:00",
    ]);
  });

  it("reads the sheet that is named", async () => {
    const book = fixture("xlsxwriter.xlsx");
    expect((await readAll(book, { sheet: "secret" })).map(({ part }) => part)).toEqual(["Secret"]);
    await expect(read(book, { sheet: "Stok" })).rejects.toThrow('Did you mean "Stock"?');
    await expect(read(book, { sheet: "Empty" })).rejects.toThrow('The sheet "Empty" is empty.');
  });

  it("names the sheet, row and column of a bad cell", async () => {
    await expect(read(fixture("openpyxl.xlsx"), { schema: "pay INT" })).rejects.toThrow(
      'sheet "People", row 4, column "pay": "1200.5" does not fit the type int.',
    );
  });

  it("refuses a workbook that is cut short", async () => {
    await expect(read(fixture("openpyxl.xlsx").subarray(0, 3000))).rejects.toThrow("workbook or zip file is damaged");
  });

  it.each([
    ["General", 45351, 45351],
    ['[Red]#,##0.00" days"', 1.5, 1.5],
    ["0.00E+00", 1.5, 1.5],
    ["[$-409]d-mmm-yy;@", 45351, "2024-02-29"],
    ["yyyy-mm-dd", 45351.5, "2024-02-29 12:00:00"],
    ["[h]:mm", 1.5, "36:00:00"],
    ["mm:ss.0", 1.5 / 86_400, "00:00:01.5"],
  ])("shows a number in the format %s", (code, stored, shown) => {
    expect(numberFormat(code, false)(stored)).toBe(shown);
  });
});

import { describe, expect, it } from "vitest";
import { fixture, read } from "../read-sample.ts";

describe("Parquet", () => {
  it("keeps every type and value that pyarrow wrote", async () => {
    const { schema, rows } = await read(fixture("types.parquet"));
    const points = [{ x: 1, by: JSON.parse('{"__proto__":[1,null]}') }, null];
    expect(schema.split(", ").map((column, i) => [column, rows[0][i], rows[2][i]])).toEqual([
      ["long bigint", "9007199254740993", -1],
      ["unsigned string", "18446744073709551615", "1"],
      ["wide bigint", "9007199254740993", -5],
      ["price double", -19.99, 0.3],
      ["ratio double", 0.1, 2.5],
      ["day date", "2024-02-29", "1969-12-31"],
      ["at timestamp", "2024-02-29T01:02:03.456789Z", "1960-01-01T00:00:00.000Z"],
      ["time string", "13:05:00", "00:00:10.5"],
      ["bytes binary", "/wA=", ""],
      ["kind string", "é", "é"],
      ["scores map<int,string>", { 10: "a", 2: null }, {}],
      ["points array<struct<x:int,by:map<string,array<bigint>>>>", points, [{ x: null, by: null }]],
      ["nothing string", null, null],
    ]);
    expect(new Set(rows[1])).toEqual(new Set([null]));
    expect(Object.keys(rows[0][10] as object)).toEqual(["10", "2"]);
  });

  it.each([1, 2])("reads many pages of version %i, and an index that pandas only describes", async (version) => {
    const { schema, rows } = await read(fixture(`pages-${version}.parquet`));
    expect(schema).toBe("id bigint, word string, steps array<bigint>");
    const row = (_, i) => [10 + 2 * i, `w${i % 7}`, i % 5 === 4 ? null : [0, 1, 2].slice(0, i % 4)];
    expect(rows).toEqual(Array.from({ length: 2500 }, row));
  });

  it("takes a declared type, and names the row that does not fit it", async () => {
    expect((await read(fixture("pandas.parquet"), { schema: "id STRING" })).rows[2][0]).toBe("3");
    await expect(read(fixture("pandas.parquet"), { schema: "score INT" })).rejects.toThrow('row 1, column "score"');
  });

  it("refuses a file that is cut short", async () => {
    await expect(read(fixture("types.parquet").subarray(0, 900))).rejects.toThrow("The Parquet file is damaged");
  });
});

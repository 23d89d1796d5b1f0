import { describe, expect, it } from "vitest";
import { read } from "../read-sample.ts";

const HEADER = "item,weight,price\n";
const DATA = "pen,10,1.5\ncap,2,0.25\n";

describe("rows around the data", () => {
  it.each([
    ["a title", `Stock report\n${HEADER}${DATA}`, "--header-row"],
    ["a padded title", `Stock report,,\n,,\n${HEADER}${DATA}`, "--header-row"],
    ["export details", `Exported,2024-01-31\nBy,Ada\n\n${HEADER}${DATA}`, "--header-row"],
    ["comments", `# Stock, north, May, draft\n# By Ada\n${HEADER}${DATA}`, "--header-row"],
    ["a repeated header", `${HEADER}pen,10,1.5\n\ufeff${HEADER}cap,2,0.25`, "--first-row 2"],
    ["group names", `What,How much,\n${HEADER}${DATA}`, "--header-row"],
    ["units", `${HEADER},kg,[EUR]\n${DATA}`, "--first-row 2"],
    ["totals", `${HEADER}${DATA}Total,12,1.75\n`, "--last-row 4"],
  ])("leaves out %s, and names the flag", async (_, text, flag) => {
    const { schema, rows, notes } = await read(text);
    expect(schema).toBe("item string, weight bigint, price double");
    expect(rows.flat()).toEqual(["pen", 10, 1.5, "cap", 2, 0.25]);
    expect(notes).toEqual([expect.stringContaining(flag)]);
  });

  it("keeps a Total that is not one, or that is asked for", async () => {
    expect((await read(`${HEADER}${DATA}Total,99,7\n`)).rows).toHaveLength(3);
    expect((await read(`${HEADER}${DATA}Total,12,1.75\n`, { lastRow: 4 })).rows).toHaveLength(3);
  });

  it("keeps rows of text in order", async () => {
    expect((await read("a,b\nm,g\nx,y\nTotal,z\n")).rows.flat()).toEqual(["m", "g", "x", "y", "Total", "z"]);
  });

  it("starts where it is told, whatever is above", async () => {
    const { rows } = await read(`"odd;title\nx;y;z;w\n${HEADER}${DATA}`, { headerRow: 3, firstRow: 5 });
    expect(rows).toEqual([["cap", 2, 0.25]]);
  });
});

describe("column names", () => {
  it.each([
    ["a,A,a_2,a\nw,x,y,z", "a string, A_3 string, a_2 string, a_4 string"],
    [",name\n0,x\n1,y", "column_1 bigint, name string"],
    [",name\nfoo,x\nbar,y", "column_1 string, name string"],
    ["a,,c\nx,y,z\nu,v,w", "a string, column_2 string, c string"],
    ['"Unit\r\nprice",b\n1,2', "Unit price bigint, b bigint"],
    ["country,2023,2024\nPeru,1,2", "country string, 2023 bigint, 2024 bigint"],
    ["0,1\n5,6", "0 bigint, 1 bigint"],
    ["name,,\nann,x,y\nbob,p,q", "name string, column_2 string, column_3 string"],
    ["# x,y\n1,2", "# x bigint, y bigint"],
    ["a,b", "a string, b string"],
  ])("reads %j", async (text, schema) => {
    expect((await read(text)).schema).toBe(schema);
  });

  it("asks when the first row looks like data", async () => {
    await expect(read(DATA)).rejects.toThrow(/line 1: This looks like data.*--no-header.*--header-row 1/);
    expect((await read(DATA, { header: false })).schema).toBe("column_1 string, column_2 bigint, column_3 double");
    expect((await read(DATA, { headerRow: 1 })).schema).toBe("pen string, 10 bigint, 1.5 double");
  });

  it("names headerless columns from the schema, by position", async () => {
    const { schema, rows } = await read("1,,x\n", { header: false, schema: "a INT, b INT, c STRING" });
    expect([schema, rows]).toEqual(["a int, b int, c string", [[1, null, "x"]]]);
  });
});

import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { read } from "../read-sample.ts";

describe("CSV dialects", () => {
  it.each([
    ["commas", 'id,name\n1,"a, b"\n2,c\n'],
    ["semicolons", "id;name\n1;a, b\n2;c\n"],
    ["tabs", "id\tname\n1\ta, b\n2\tc\n"],
    ["bars", "id|name\n1|a, b\n2|c"],
    ["a sep line", "sep=:\r\nid:name\r\n1:a, b\r\n2:c\r\n"],
    ["mixed line ends", 'id,name\r\n1,"a, b"\r2,c\n'],
    ["doubled carriage returns", 'id,name\r\r\n1,"a, b"\r\r\n2,c\r\r\n'],
    ["blank rows", '\nid,name\n\n1,"a, b"\n   \n,\n2,c\n,\n\n'],
    ["quotes everywhere", '"id","name"\n"1","a, b"\n"2","c"\n'],
    ["spaces around cells", 'id , name\n 1, "a, b" \n2 , c \n'],
    ["a delimiter after every row", 'id,name,\n1,"a, b",\n2,c,\n'],
    ["a delimiter after the data rows only", 'id,name\n1,"a, b",\n2,c,\n'],
    ["the end-of-file mark of DOS", 'id,name\r\n1,"a, b"\r\n2,c\r\n\x1a'],
    ["a code fence", '```csv\nid,name\n1,"a, b"\n2,c\n```\n'],
    ["semicolons under a title with a comma", "Sales, north\n\nid;name\n1;a, b\n2;c\n"],
  ])("reads %s", async (_, text) => {
    const { schema, rows } = await read(text);
    expect(schema).toBe("id bigint, name string");
    expect(rows.flat()).toEqual([1, "a, b", 2, "c"]);
  });

  it.each([
    ['id,s\n1,5" pipe\n', '5" pipe'],
    ['id,s\n1,"say \\"hi\\", ok"\n', 'say "hi", ok'],
    ['id,s\n1,"C:\\dir\\"\n', "C:\\dir\\"],
    ['id\ts\n1\t"Weird" Al\n', '"Weird" Al'],
    ['id,s\n1," kept "\n', " kept "],
    ["id,s\n1,a\0\n", "a\0"],
    ["id,s\n1,a;b;c|d\n", "a;b;c|d"],
  ])("reads the cell in %j", async (text, cell) => {
    expect((await read(text)).rows).toEqual([[1, cell]]);
  });

  it("does not split the values of a single column", async () => {
    expect(await read("my tags\na;b\nc;d\n")).toMatchObject({ schema: "my tags string", rows: [["a;b"], ["c;d"]] });
  });

  it("obeys the flags", async () => {
    const options = { delimiter: "~", quote: "'", keepSpaces: true, nulls: ["?"] };
    expect((await read("a~b~c\n'x~y'~ z ~?\n", options)).rows).toEqual([["x~y", " z ", null]]);
  });

  it("gives back any quoted text", async () => {
    const text = fc.string({ unit: fc.constantFrom(...'a ,;\t|"\\\r\né') }).map((cell) => `x${cell}`);
    const property = fc.asyncProperty(fc.array(fc.tuple(text, text), { minLength: 1 }), async (rows) => {
      const lines = rows.map((row) => row.map((cell) => `"${cell.replaceAll('"', '""')}"`).join());
      expect((await read(["a,b", ...lines].join("\r\n"))).rows).toEqual(rows);
    });
    await fc.assert(property, { seed: 5, numRuns: 60 });
  });
});

describe("what a program means by its quotes", () => {
  it.each([
    ["PostgreSQL's empty text", 'id,s\n1,""\n2,\n3,x\n', ["", null, "x"]],
    ["an empty cell where all are quoted", '"id","s"\n"1",""\n"2","x"\n', [null, "x"]],
    ["R's NA", '"id","s"\r\n1,"NA"\r\n2,NA\r\n3,""\r\n', ["NA", null, ""]],
    ["NA where text is not quoted", "id,s\n1,NA\n2,DE\n", ["NA", "DE"]],
    ["MySQL's null", 'id,s\n1,\\N\n2,"\\N"\n3,x\n', [null, "\\N", "x"]],
    ["the null of a lone column", 's\nx\n""\n\ny\n', ["x", null, "y"]],
    ["a quotation in quotes", 'id,s\n1,"""a"", b"\n2,5" pipe\n', ['"a", b', '5" pipe']],
  ])("reads %s", async (_, text, cells) => {
    expect((await read(text)).rows.map((row) => row.at(-1))).toEqual(cells);
  });

  it("reads the spaces and row names of R's write.table", async () => {
    expect(await read('"name" "n"\n"1" "Ada Bo" 3\n"2" NA 4\n')).toMatchObject({
      schema: "column_1 bigint, name string, n bigint",
      rows: [
        [1, "Ada Bo", 3],
        [2, null, 4],
      ],
    });
  });

  it("keeps empty text where numbers are null", async () => {
    expect((await read('n,s\n"",""\n1,x\n')).rows.flat()).toEqual([null, "", 1, "x"]);
  });
});

describe("bad CSV rows", () => {
  it.each([
    ["a,b\nv,w,x,y,z\n1,2\n", "line 2, column 3"],
    ["a,b\n1,2\n3,4,5\n", "line 3, column 3: The row has 3 cells, but line 1 has 2."],
    ['a,b\r\n1,"x\r\ny"\r\n\r\n3\r\n', /line 5, column "b": The row has 1 cell.*--pad-rows.*--last-row 4/],
    ['a,b\n1,2\n3,"x\n4,y\n', "line 3, column 2: A quote is never closed."],
    ['a,b\n1,"x\n2,"y"\n3,z\n', "line 2, column 2: A quoted cell does not end at its closing quote."],
    ['a,b\n1,5" pipe\n2,x\n3,y,z\n', "line 4, column 3"],
    ['a,b\n1,5" pipe\n2,"x\n3,"y"\n', "line 3, column 2: A quoted cell does not end at its closing quote."],
  ])("names the place in %j", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  it("pads short rows, or stops before a footer, when told", async () => {
    const text = "a,b\nx,2\n(1 row)\n";
    expect((await read(text, { padRows: true })).rows.flat()).toEqual(["x", 2, "(1 row)", null]);
    expect((await read(text, { lastRow: 2 })).rows).toEqual([["x", 2]]);
  });
});

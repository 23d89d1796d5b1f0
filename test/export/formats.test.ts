import { expect, test } from "vitest";
import { csvCell } from "../../src/export/csv-cell.ts";
import { showTable } from "../../src/export/show.ts";
import { exportText } from "../../src/export/text-formats.ts";
import { parseSchema } from "../../src/types/parse-type.ts";
import { MapValue } from "../../src/types/value.ts";

async function exported(format, schema, ...parts) {
  let text = "";
  for await (const part of exportText(format, parseSchema(schema), parts)) text += part;
  return text;
}

const SCHEMA = "n BIGINT, `=s` STRING, m MAP<STRING,INT>, day DATE";
const ROWS = [
  [-9007199254740993n, 'a,"b"\n', new MapValue(["10", "2"], [1, null]), 0],
  [null, "", null, null],
];

test("CSV tells an empty string from a null, and holds nested values as JSON", async () => {
  expect(await exported("csv", SCHEMA, ROWS)).toBe(
    `n,'=s,m,day\r\n-9007199254740993,"a,""b""\n","{""10"":1,""2"":null}",1970-01-01\r\n,"",,\r\n`,
  );
  expect(await exported("csv", "n INT")).toBe("n\r\n");
  expect(await exported("csv", "n INT", [[null]], [[1]])).toBe('n\r\n""\r\n1\r\n');
});

test("JSON Lines keeps long integers as numbers, and keys in order", async () => {
  expect(await exported("jsonl", SCHEMA, ROWS)).toBe(
    '{"n":-9007199254740993,"=s":"a,\\"b\\"\\n","m":{"10":1,"2":null},"day":"1970-01-01"}\n{"n":null,"=s":"","m":null,"day":null}\n',
  );
});

test.each([
  ["=1+1", "'=1+1"],
  ["+1", "'+1"],
  ["-1+1", "'-1+1"],
  ["@SUM(A1)", "'@SUM(A1)"],
  [" =1", "' =1"],
  ["\t1", '"\'\t1"'],
  ["a;=1", '"a;=1"'],
  ["-1.5", "-1.5"],
  ["a=b", "a=b"],
])("the text %j stays text in a spreadsheet", (text, cell) => {
  expect(csvCell(text)).toBe(cell);
});

test("quotes the text that other programs write for null", () => {
  expect(csvCell("\\N")).toBe('"\\N"');
});

const shown = (truncate, hasMore, ...cells) =>
  showTable(
    parseSchema("s STRING"),
    cells.map((cell) => [cell]),
    { truncate, hasMore },
  );

test("show pads, cuts and escapes as Spark does", () => {
  expect(shown(5, true, "a\nb", "日本", "abcdefg", null)).toBe(
    "+-----+\n|    s|\n+-----+\n| a\\nb|\n| 日本|\n|ab...|\n| NULL|\n+-----+\nonly showing top 4 rows",
  );
  expect(shown(0, false, "abcde", "a")).toBe("+-----+\n|s    |\n+-----+\n|abcde|\n|a    |\n+-----+\n");
  expect(shown(2, true, "abcde")).toBe("+---+\n|  s|\n+---+\n| ab|\n+---+\nonly showing top 1 row");
});

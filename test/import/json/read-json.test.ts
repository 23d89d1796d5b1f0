import { describe, expect, it } from "vitest";
import { read, readAll } from "../read-sample.ts";

const [A, B] = ['{"id":1,"tags":["a"]}', '{"tags":[],"id":2}'];

describe("JSON layouts", () => {
  it("reads a long object of plain values as a dictionary", async () => {
    const { schema, rows } = await read(
      JSON.stringify(Object.fromEntries(Array.from({ length: 101 }, (_, i) => [`k${i}`, i]))),
    );
    expect([schema, rows.length, rows[100]]).toEqual(["key string, value bigint", 101, ["k100", 100]]);
  });

  it.each([
    ["an array", `[${A},${B}]`],
    ["JSON Lines", `${A}\r\n\r\n${B}`],
    ["lines that end in commas", `${A},\n${B},\n`],
    ["indented objects in a row", `${A}${B}`.replaceAll(",", ",\n  ")],
    ["arrays in a row", `[${A}]\n[${B}]`],
    ["a wrapper", `{"count":2,"fields":["id"],"people":[${A},${B}],"next":null}`],
    ["a deep wrapper", `{"meta":{"page":1},"result":{"a.b":[${A},${B}]}}`],
  ])("reads %s", async (_, text) => {
    const { schema, rows } = await read(text);
    expect(schema).toBe("id bigint, tags array<string>");
    expect(rows.flat()).toEqual([1, ["a"], 2, []]);
  });

  it.each([
    [`{"10":${A},"2":${B}}`, "key string, id bigint, tags array<string>", ["10", 1, ["a"], "2", 2, []]],
    ['{"v":1,"users":{"x":{"n":1},"y":{"n":2}}}', "key string, n bigint", ["x", 1, "y", 2]],
    ['{"x":{"key":1},"y":{"key":2}}', "_key string, key bigint", ["x", 1, "y", 2]],
    ['{"x":{"l":[{}]},"y":{"l":[]}}', "key string, l array<map<string,string>>", ["x", [{}], "y", []]],
    [A, "id bigint, tags array<string>", [1, ["a"]]],
    ["[1,2]", "value bigint", [1, 2]],
    ["[1,2]\n[3]", "value array<bigint>", [[1, 2], [3]]],
    ['{"a":1}\n{"A":2,"":3}', "a bigint, A_2 bigint, column_3 bigint", [1, null, null, null, 2, 3]],
    [
      '[{"n":9007199254740993,"zip":"123","x":NaN}]',
      "n bigint, zip string, x double",
      ["9007199254740993", "123", "NaN"],
    ],
    ['[{"title":"Up"},{"title":1776}]', "title string", ["Up", "1776"]],
    ['[{"n":1,"s":""},{"n":"","s":""}]', "n bigint, s string", [1, "", null, ""]],
    ['[{"v":"a"},{"v":[1]}]', "v variant", ["a", [1]]],
    ['{"a":{"3":"x","7":"y"},"b":{"3":1,"7":2}}', "key string, a string, b bigint", ["3", "x", 1, "7", "y", 2]],
    ['{"columns":["a","b"],"index":[0],"data":[["x",1]]}', "a string, b bigint", ["x", 1]],
    ['{"schema":{"fields":[{"name":"a"}]},"data":[{"a":1},{"a":2}]}', "a bigint", [1, 2]],
    ['[{"d":"31/01/2024"},{"d":"01/02/2024"}]', "d date", ["2024-01-31", "2024-02-01"]],
  ])("reads %s", async (text, schema, cells) => {
    const table = await read(text);
    expect([table.schema, table.rows.flat()]).toEqual([schema, cells]);
  });

  it("reads empty text as null in a declared type, and other values when told", async () => {
    const text = '[{"n":"12"},{"n":""},{"n":"?"},{"n":-999}]';
    expect((await read(text, { schema: "n INT", nulls: ["?", "-999"] })).rows.flat()).toEqual([12, null, null, null]);
  });

  it("takes the only line of a JSON Lines file for a row", async () => {
    expect((await read(`{"n":1,"items":[${A}]}`, {}, "one.jsonl")).rows).toEqual([[1, [{ id: 1, tags: ["a"] }]]]);
  });

  it("takes a lone object for a row when the schema names its keys", async () => {
    expect((await read('{"items":[{"a":1}]}', { schema: "items ARRAY<STRUCT<a:INT>>" })).rows).toEqual([[[{ a: 1 }]]]);
  });

  it("gives a table for each list, or the one at a path", async () => {
    const text = `{"posts":[${A}],"more":{"users":[${B}]}}`;
    expect((await readAll(text)).map(({ part }) => part)).toEqual(["posts", "more.users"]);
    expect((await read(`${text}\n${text}`, { jsonPath: "more.users" })).rows.flat()).toEqual([[], 2, [], 2]);
    await expect(read(text, { jsonPath: "post" })).rejects.toThrow('Unknown key "post". Did you mean "posts"?');
    expect((await read('{"a":1,"b":2}', { jsonPath: "." })).rows.flat()).toEqual(["a", 1, "b", 2]);
  });

  it("reads values that are cut by a chunk's end, wherever it falls", async () => {
    const row = '{"n":-12.5e3,"s":"a\\"\\u00e9","t":true}';
    for (let shift = 0; shift <= row.length + 1; shift++) {
      const { rows } = await read(`[${" ".repeat(65_535 - shift)}${row},${row}]`);
      expect(rows.flat()).toEqual([-12500, 'a"é', true, -12500, 'a"é', true]);
    }
    const long = "x".repeat(300_000);
    expect((await read(`{"s":"${long}"}\n{"s":"y"}`)).rows).toEqual([[long], ["y"]]);
  });
});

describe("bad JSON", () => {
  it.each([
    [`${`${A}\n`.repeat(5000)}{"id":1 "x":2}\n${A}\n`, 'line 5001, column 9: Not valid JSON: expected "," or "}"'],
    [`[${A},\n${B},\n]`, /line 3, column 1: .*stray comma/],
    [`[${A},\n{"id":`, /line 2, column 7: .*The file is cut short/],
    [`// note\n[${A}]`, /line 1, column 1: .*no comments/],
    ["[{'id': 1}]", /line 1, column 3: .*double quotes/],
    [`[${A}] x`, "line 1"],
    [Array.from({ length: 2001 }, (_, i) => `{"k${i}":1}`).join("\n"), "line 2000: The rows have over 1999"],
  ])("names the place (%#)", async (text, message) => {
    await expect(read(text)).rejects.toThrow(message);
  });

  it("names the line, record and column of a value that does not fit", async () => {
    await expect(read('[{"n":1},{"n":"x"}]', { schema: "n INT" })).rejects.toThrow(
      'line 1 (record 2), column "n": "x" does not fit the type int.',
    );
  });
});

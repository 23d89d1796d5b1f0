import Database from "better-sqlite3";
import fc from "fast-check";
import { expect, test } from "vitest";
import { makeDatabase, openApi } from "../../support/database.ts";

const UNITS = ["a", "b", "abcdefgh", " ", ",", "]", "\0", "\x01", "\x02", "\x03", "\\", '"', "é", "Ā", "😀"];
const plain = fc.constantFrom("", "a", "abcdefgh", "xabcdefgh", "yabcdefgh", "a, b");
const text = fc.oneof(
  { weight: 6, arbitrary: plain },
  { weight: 1, arbitrary: fc.string({ unit: fc.constantFrom(...UNITS), maxLength: 2 }) },
);

/** What a query gives for a column that holds these values. With no room for a cache, strings get no codes. */
async function readBack(type: string, stored: unknown[], maxCacheBytes = 2 ** 24) {
  const path = makeDatabase("CREATE TABLE t (v)");
  const db = new Database(path);
  db.pragma("synchronous = OFF");
  db.prepare(`INSERT INTO t VALUES ${stored.map(() => "(?)")}`).run(stored);
  db.close();
  const api = await openApi(path, { config: { tables: { t: { types: { v: type } } }, limits: { maxCacheBytes } } });
  try {
    const { data, errors } = await api.ask("{ t(first: 1000) { rows } }");
    return errors ? errors[0].message : data.t.rows.map(({ v }) => v);
  } finally {
    await api.service.close();
  }
}

const cacheBytes = fc.constantFrom(1, 2 ** 24);

test("text comes back as stored, whatever marks and separators it holds", async () => {
  const values = fc.array(fc.option(text), { minLength: 1, maxLength: 12 });
  await fc.assert(
    fc.asyncProperty(values, cacheBytes, async (stored, bytes) => {
      expect(await readBack("STRING", stored, bytes)).toEqual(stored);
    }),
    { seed: 1, numRuns: 40, examples: ["\x01", "\x02", "\x03"].map((mark) => [[mark, null, ""], 1]) },
  );
});

test("arrays of strings come back as stored, however they are spaced", async () => {
  const lists = fc.array(fc.option(fc.array(fc.option(text, { freq: 20 }), { maxLength: 4 })), {
    minLength: 1,
    maxLength: 200,
    size: "max",
  });
  await fc.assert(
    fc.asyncProperty(lists, fc.constantFrom(",", ", ", " ,\n"), cacheBytes, async (rows, comma, bytes) => {
      const stored = rows.map((row) => row && `[${row.map((value) => JSON.stringify(value)).join(comma)}]`);
      expect(await readBack("ARRAY<STRING>", stored, bytes)).toEqual(rows);
    }),
    { seed: 1, numRuns: 30 },
  );
});

test.each(['["a",]', '["a"', '["a"]x', '["a"]\x01["a"]', '["a""a"]', '["a', '["a"}'])(
  "%j is refused, although its strings are known",
  async (broken) => {
    expect(await readBack("ARRAY<STRING>", ['["a"]', broken, '["a"]'])).toMatch(/rowid 2|row 2|= 2/);
  },
);

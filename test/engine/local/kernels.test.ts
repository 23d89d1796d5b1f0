import { expect, test } from "vitest";
import { apiOver, counting } from "../../support/database.ts";

const SQL = `CREATE TABLE t (n INTEGER, d REAL, s TEXT, ok BOOLEAN, tags TEXT, who TEXT);
  INSERT INTO t VALUES (0, 0.5, 'a| b|', 1, '["a"," b",null]', '{"x":1,"y":"p"}'), (NULL, NULL, NULL, NULL, NULL, NULL),
    (2, 9e999, '', 0, '[]', '{"x":null,"y":"q"}'), (-1, -1, '😀||é', NULL, '["b"]', '{"x":3,"y":null}');`;

// Inside `coalesce` a call runs row by row, which is the code that is compared with Spark.
test.each([
  ...["=", "!=", "<", "<=", ">", ">="].flatMap((operator) => [`n ${operator} 0`, `d ${operator} 0.5D`]),
  "n >= 0 AND ok",
  "n > 0 OR ok",
  "ok AND n IS NULL",
  "size(tags)",
  "who.x",
  "array_contains(tags, 'b')",
  "split(s, '[|]')",
  "split(s, '[|][|]')",
  "transform(tags, tag -> trim(tag))",
  "filter(tags, tag -> tag != 'a')",
  "s IS NULL",
])("the fast path for %s gives what the general one does", async (expr) => {
  const api = await apiOver(SQL);
  const valuesOf = async (select) =>
    (await api.get("query ($select: String!) { t(steps: {select: [$select]}) { rows } }", { select: `${select} AS v` }))
      .rows;
  expect(await valuesOf(expr)).toEqual(await valuesOf(`coalesce(${expr}, NULL)`));
});

test("steps past the limit are refused", async () => {
  const api = await apiOver(SQL, { config: { limits: { maxSteps: 2 } } });
  expect(await api.get("{ t(steps: [{limit: 9}, {limit: 9}]) { totalCount } }")).toEqual({ totalCount: 4 });
  expect(await api.fault('{ t(steps: [{limit: 9}, {limit: 9}], where: "ok") { rows } }')).toMatch(
    /^LIMIT_EXCEEDED where: .*maxSteps/,
  );
});

const WORDS = ["Abc", "", null, "xab", "cab", "c", "ΟΔΟΣ", "Α", "İab", "ab", "😀ab"];
const wordsTable = (words) =>
  `CREATE TABLE t (s TEXT); INSERT INTO t VALUES ${words.map((word) => (word === null ? "(NULL)" : `('${word}')`))};`;

// With no room for a cache, strings get no codes and are held as one text.
test.each([1, 2 ** 24])("searches give what the general path does, with a cache of %i bytes", async (maxCacheBytes) => {
  for (const words of [WORDS, WORDS.filter((word) => !/[Σİ]/.test(word))]) {
    const api = await apiOver(wordsTable(words), { config: { limits: { maxCacheBytes } } });
    for (const part of ["ab", "AB", "", "bc", "ς", "a_", "😀", "cab", "none"]) {
      const tests = [`contains(s, '${part}')`, `s LIKE '%${part}%'`, `s ILIKE '%${part}%'`, `s = '${part}'`];
      for (const page of ["first: 20", "last: 20"]) {
        const rowsOf = (spell) =>
          Promise.all(
            tests.flatMap((test) => [
              api.get(`{ t(steps: { select: "${spell(test)} AS v" }, ${page}) { rows } }`),
              api.get(`{ t(where: "${spell(test)}", ${page}) { rows } }`),
            ]),
          );
        expect(await rowsOf((test) => test), part).toEqual(await rowsOf((test) => `coalesce(${test}, NULL)`));
      }
    }
  }
});

test("equality finds a string that first appears late in the scan", async () => {
  const api = await apiOver(`CREATE TABLE t AS SELECT 'w' || (i / 1000) AS s FROM ${counting(20_000)}`);
  expect(await api.get(`{ t(where: "s = 'w18'") { totalCount } }`)).toEqual({ totalCount: 1000 });
});

test("strings are grouped alike before and after they prove too many for codes", async () => {
  const api = await apiOver(
    `CREATE TABLE t AS SELECT iif(i % 1000 = 0, NULL, 'user' || (i % 30000)) AS s FROM ${counting(60_000)}`,
  );
  const steps = `[{ groupBy: { keys: "s", aggregates: "count(*) AS n" } }
    { groupBy: { keys: "n", aggregates: "count(*) AS groups" } }]`;
  expect((await api.get(`{ t(steps: ${steps}) { rows } }`)).rows).toEqual([
    { n: 2, groups: 29_970 },
    { n: 60, groups: 1 },
  ]);
});

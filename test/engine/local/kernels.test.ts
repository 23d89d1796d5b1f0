import { expect, test } from "vitest";
import { apiOver } from "../../support/database.ts";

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

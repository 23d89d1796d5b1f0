import { expect, it } from "vitest";
import type { RowQuery } from "../../../../src/engine/engine.ts";
import { columnKey } from "../../../../src/engine/spark/catalog/row-key.ts";
import { type Context, countQuery, rowsQuery } from "../../../../src/engine/spark/sql/query.ts";
import { visibleTables } from "../../../../src/plan/hiding.ts";
import { Planner, type RowPolicy } from "../../../../src/plan/planner.ts";
import type { Transform } from "../../../../src/plan/transform.ts";
import { DEFAULT_LIMITS as limits } from "../../../../src/types/limits.ts";
import { parseSchema } from "../../../../src/types/parse-type.ts";

const columns = parseSchema("id BIGINT, title STRING, tags ARRAY<STRING>");
const readings = columns.map((column) => ({ ...column, sql: column.name }));
const key = columnKey([{ field: { type: {} }, reading: readings[0] }]);
const context: Context = { limits, table: () => ({ from: "posts", columns: readings, key }) };
const { sources } = visibleTables([{ name: "posts", columns, key: [columns[0]], primaryKey: [], foreignKeys: [] }], []);

const plan = (transform: Transform, policy?: RowPolicy) =>
  new Planner({ sources, limits, policy }).plan("posts", transform);

function statementOf(transform: Transform, page: Partial<RowQuery> = {}, policy?: RowPolicy) {
  const frame = plan(transform, policy);
  return rowsQuery({ node: frame.node, columns: frame.columns.map(({ id }) => id), ...page }, context).statement;
}

it("writes none of a client's text or names into the SQL", () => {
  const { text, values } = statementOf({
    steps: [
      { select: ["title || 'evil 1' AS `evil 2`", "transform(tags, evil3 -> struct(evil3 AS `evil 4`)) AS evil5"] },
      { where: "`evil 2` = :evil6" },
    ],
    params: { evil6: "evil 7" },
  });
  expect(text).not.toContain("evil");
  expect([...(values?.values() ?? [])]).toEqual(["evil 1", "evil 7"]);
});

it("counts without sorting, and without computing what nothing reads", () => {
  const { node } = plan({ explode: ["tags"], orderBy: ["upper(title)"] });
  expect(countQuery(node, context).statement.text).toBe(
    "SELECT count(*) FROM (\nSELECT *, posexplode(c2) AS (c5, c4) FROM (\nSELECT tags AS c2 FROM posts))",
  );
});

it("explodes only the rows that a page can come from", () => {
  const page = { after: [7, 1], skip: 2, limit: 10 };
  expect(statementOf({ explode: ["tags"] }, page).text).toContain(
    "WHERE size(c2) > 0 AND c3 >= 7L ORDER BY c3 LIMIT 13",
  );
  expect(statementOf({ explode: ["tags"], where: "tags = 'a'" }, page).text).not.toContain("LIMIT 13");
});

it("fences a row rule off only from expressions that could tell of the rows behind it", () => {
  const sqlFor = (where: string) => statementOf({ where }, {}, () => ({ where: "id < 5" })).text;
  expect(sqlFor("cast(title AS INT) = 1")).toContain("inline(");
  expect(sqlFor("title = 'a' AND size(tags) > 0")).not.toContain("inline(");
});

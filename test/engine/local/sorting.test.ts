import { expect, test } from "vitest";
import { apiOver, counting } from "../../support/database.ts";

test("a sort loses no row when a batch is tried again in halves", async () => {
  // The long values make the first try too large, after its keys have been looked at.
  const api = await apiOver(`CREATE TABLE t AS SELECT i, printf('%.*c', 1500000, 'x') AS s FROM ${counting(8)}`);
  const { nodes } = await api.get(
    '{ t(steps: [{orderBy: "-i"}, {where: "i + 0 < 6"}], first: 2) { nodes { i n: asInt(expr: "length(s)") } } }',
  );
  expect(nodes).toEqual([5, 4].map((i) => ({ i, n: 1_500_000 })));
});

test("a sort of everything takes over from a first page without a gap or a repeat", async () => {
  const api = await apiOver(`CREATE TABLE t AS SELECT i, i % 7 AS k FROM ${counting(9000)}`, {
    local: { rangeRows: 500 },
  });
  const { rows } = await api.get('{ t(steps: [{orderBy: "k DESC"}, {where: "i + 0 > 100"}], first: 2000) { rows } }');
  const all = Array.from({ length: 9000 }, (_, at) => ({ i: at + 1, k: (at + 1) % 7 })).sort((a, b) => b.k - a.k);
  expect(rows).toEqual(all.filter(({ i }) => i > 100).slice(0, 2000));
  const limited = await api.get(
    '{ t(steps: [{orderBy: "k DESC"}, {limit: 20000}, {select: "collect_list(i) AS ids"}]) { rows } }',
  );
  expect(limited.rows).toEqual([{ ids: all.map(({ i }) => i) }]);
});

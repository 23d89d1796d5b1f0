import fc from "fast-check";
import { expect, test } from "vitest";
import { makeDatabase, openApi, runSql } from "../support/database.ts";
import { walk } from "../support/paging.ts";
import { insertSql, pipeline, rowWisePipeline, TYPES, table } from "./pipelines.ts";

const runs = (usual: number) => ({
  seed: Number(process.env.FUZZ_SEED ?? 20),
  numRuns: Number(process.env.FUZZ_RUNS ?? usual),
});
const config = { tables: { t: { types: TYPES } } };
const PLAIN = { config, local: { optimises: false, cacheBytes: 0 } };
const WHOLE = "query ($steps: [Step!], $offset: Int) { t(steps: $steps, first: 10000, offset: $offset) { rows } }";
const COUNT = "query ($steps: [Step!]) { t(steps: $steps) { totalCount } }";

const walkSteps = (api, steps, options) =>
  walk(api, "t", "steps: $steps", { declared: "$steps: [Step!]", variables: { steps }, ...options });

async function using(path, options, work) {
  const api = await openApi(path, options);
  try {
    return await work(api);
  } finally {
    await api.service.close();
  }
}

test("pages join up to the unpaged result, whatever the batch size, cache and optimiser", async () => {
  const tuning = fc.record({
    rangeRows: fc.constantFrom(1, 2, 5, 8192),
    cacheBytes: fc.constantFrom(0, 6000, 2 ** 24),
    optimises: fc.constantFrom(true, true, false),
  });
  const pipelines = fc.array(pipeline, { minLength: 4, maxLength: 4 });
  let rowsSeen = 0;
  await fc.assert(
    fc.asyncProperty(table, pipelines, tuning, fc.integer({ min: 1, max: 7 }), async ({ sql }, all, local, size) => {
      const path = makeDatabase(sql);
      await using(path, PLAIN, (plain) =>
        using(path, { config, local }, async (api) => {
          for (const steps of all) {
            const { rows } = await plain.get(WHOLE, { steps });
            const paged = { size: size + (rows.length >> 3) };
            rowsSeen += rows.length;
            expect(await walkSteps(api, steps, paged)).toEqual(rows);
            expect(await walkSteps(api, steps, { ...paged, backward: true })).toEqual(rows);
            expect(await api.get(COUNT, { steps })).toEqual({ totalCount: rows.length });
            expect(await api.get(WHOLE, { steps, offset: size })).toEqual({ rows: rows.slice(size) });
          }
        }),
      );
    }),
    runs(40),
  );
  expect(rowsSeen).toBeGreaterThan(500);
}, 600_000);

test("rows inserted or deleted between pages make no other row repeat or vanish", async () => {
  let writes = 0;
  await fc.assert(
    fc.asyncProperty(
      table,
      rowWisePipeline,
      fc.boolean(),
      fc.infiniteStream(fc.nat()),
      async ({ sql, ids }, steps, backward, draws) => {
        const path = makeDatabase(sql);
        await using(path, { config, local: { rangeRows: 3 } }, async (api) => {
          const { rows } = await api.get(WHOLE, { steps });
          const touched = new Set<number>();
          const between = (page: number) => {
            if (page > 6) return;
            const near = ids[draws.next().value % ids.length];
            const adds = draws.next().value % 2 === 0 && !touched.has(near + 1);
            touched.add(adds ? near + 1 : near);
            runSql(
              path,
              adds
                ? insertSql(near + 1, { n: 1, s: "a", tags: ["a", "b"], nums: [1] })
                : `DELETE FROM t WHERE id = ${near}`,
            );
            writes++;
          };
          const paged = await walkSteps(api, steps, { size: 1 + (rows.length >> 3), backward, between });
          const untouched = (row) => !touched.has(row.id);
          expect(paged.filter(untouched)).toEqual(rows.filter(untouched));
        });
      },
    ),
    runs(30),
  );
  expect(writes).toBeGreaterThan(40);
}, 600_000);

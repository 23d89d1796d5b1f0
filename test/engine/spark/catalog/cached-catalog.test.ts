import { setImmediate as settled } from "node:timers/promises";
import { expect, it } from "vitest";
import { CachedCatalog } from "../../../../src/engine/spark/catalog/cached-catalog.ts";

const catalogWith = (...skipped: string[]) => ({ contents: { tables: [], views: [], skipped }, tables: new Map() });

it("reads again only when it is old or doubted, and once at a time", async () => {
  let reads = 0;
  const cached = new CachedCatalog(catalogWith(), async () => catalogWith(String(++reads)), 3_600_000);
  expect(cached.current.contents.skipped).toEqual([]);
  cached.doubt();
  cached.doubt();
  await settled();
  expect(cached.current.contents.skipped).toEqual(["1"]);
  expect(reads).toBe(1);
});

it("keeps the same contents while a reading is equal or fails", async () => {
  const first = catalogWith("a");
  const readings = [
    async () => catalogWith("a"),
    () => Promise.reject(new Error("away")),
    async () => catalogWith("b"),
  ];
  const cached = new CachedCatalog(first, () => readings.shift()?.() ?? new Promise(() => {}), 0);
  for (let i = 0; i < 3; i++) {
    expect(cached.current.contents).toBe(first.contents);
    await settled();
  }
  expect(cached.current.contents.skipped).toEqual(["b"]);
});

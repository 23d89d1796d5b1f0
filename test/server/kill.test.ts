import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import Database from "better-sqlite3";
import fc from "fast-check";
import { expect, onTestFinished, test } from "vitest";
import { makeDatabase, openApi, scratchFolder } from "../support/database.ts";
import { BIN, startServer } from "../support/serve.ts";

// KILL_ROUNDS=50 npx vitest run test/server/kill
const ROUNDS = Number(process.env.KILL_ROUNDS ?? 2);
const DELAYS_MS = fc.sample(fc.noBias(fc.integer({ min: 0, max: 150 })), { seed: 7, numRuns: ROUNDS });
const TIMEOUT = { timeout: ROUNDS * 30_000 };
const TABLE = "CREATE TABLE items (batch INTEGER, text TEXT)";

function inspect(path: string, sql: string) {
  const db = new Database(path);
  try {
    expect(db.pragma("integrity_check", { simple: true })).toBe("ok");
    return db.prepare(sql).raw().all();
  } finally {
    db.close();
  }
}

test("a killed server keeps every write that it acknowledged, and no part of another", TIMEOUT, async () => {
  const path = makeDatabase(TABLE);
  const size = 200;
  const acknowledged: number[] = [];
  let batches = 0;
  for (const delay of DELAYS_MS) {
    // Each server starts on what the last kill left, with no other program recovering it first.
    const server = await startServer([path, "--write"]);
    onTestFinished(() => void server.child.kill("SIGKILL"));
    const insert = async () => {
      const batch = ++batches;
      const rows = Array(size).fill({ batch, text: "x".repeat(100) });
      const answer = await server
        .ask("mutation ($rows: [ItemsInsert!]!) { insertItems(rows: $rows) { totalCount } }", { rows })
        .catch(() => undefined);
      if (!answer) return false;
      expect(answer).toEqual({ data: { insertItems: { totalCount: size } } });
      return acknowledged.push(batch) > 0;
    };
    const keepInserting = async () => {
      while (await insert());
    };
    expect(await insert()).toBe(true);
    await Promise.all([keepInserting(), keepInserting(), sleep(delay).then(() => server.stop("SIGKILL"))]);
  }
  const stored = new Map(inspect(path, "SELECT batch, count(*) FROM items GROUP BY batch"));
  expect(acknowledged.filter((batch) => !stored.has(batch))).toEqual([]);
  expect(new Set(stored.values())).toEqual(new Set([size]));
});

test("a killed import is there whole or not at all, and the file can be served", TIMEOUT, async () => {
  const size = 20_000;
  const csv = join(scratchFolder(), "items.csv");
  writeFileSync(csv, `batch,text\n${`1,${"x".repeat(200)}\n`.repeat(size)}`);
  for (const [round, delay] of DELAYS_MS.entries()) {
    const path = makeDatabase(`${TABLE}; INSERT INTO items VALUES (0, 'before')`);
    const [mode, whole] = round % 2 === 0 ? ["--append", size + 1] : ["--replace", size];
    const child = spawn(process.execPath, [BIN, "import", path, csv, mode], { stdio: "ignore" });
    const exited = once(child, "exit");
    while (child.exitCode === null && !existsSync(`${path}-journal`)) await sleep(2);
    await sleep(delay);
    child.kill("SIGKILL");
    const [code, signal] = await exited;
    expect(signal ?? code).toBeOneOf([0, "SIGKILL"]);
    const api = await openApi(path);
    const { totalCount } = await api.get("{ items { totalCount } }").finally(() => api.service.close());
    expect(totalCount).toBeOneOf(code === 0 ? [whole] : [1, whole]);
    expect(inspect(path, "SELECT count(*) FROM items")).toEqual([[totalCount]]);
  }
});

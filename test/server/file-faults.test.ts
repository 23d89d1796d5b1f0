import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, renameSync, rmSync, utimesSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import Database from "better-sqlite3";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { makeDatabase } from "../support/database.ts";
import { BIN } from "../support/serve.ts";
import { COUNT_NOTES, clientOf, NOTES, numbers, send, serving, TWO_NOTES } from "./harness.ts";

const INSERT = "mutation ($owner: String) { insertNotes(rows: { owner: $owner }) { totalCount } }";
const OTHER_NOTES = `${NOTES} INSERT INTO notes VALUES (7, 'x', '[]'), (8, 'y', '[]'), (9, 'z', '[]');`;

const statusOf = async (api, path) => (await send(new URL(path, api.url).href)).status;
const count = async (api) => {
  const { json, fault } = await api.ask(COUNT_NOTES);
  return fault ?? json.data.notes.totalCount;
};

function expectUnavailable({ fault, body }, path: string, cause: RegExp) {
  expect(fault).toMatch(/^ENGINE_UNAVAILABLE /);
  expect(fault).toMatch(cause);
  expect(body).not.toContain(dirname(path));
  expect(body).not.toMatch(/SELECT|INSERT|PRAGMA/);
}

function lock(path: string) {
  const other = new Database(path).exec("BEGIN EXCLUSIVE");
  onTestFinished(() => void other.close());
  return other;
}

describe("a locked file", () => {
  test("makes a read wait, and holds up nothing else", async () => {
    const api = await serving();
    // With the clock stopped, the read cannot run out of patience first.
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => void vi.useRealTimers());
    const other = lock(api.path);
    const waiting = count(api);
    expect(await statusOf(api, "/health")).toBe(200);
    other.exec("DELETE FROM notes WHERE id = 1; COMMIT");
    expect(await waiting).toBe(1);
  });

  test("fails reads and writes with its cause if the lock stays, and serves them once it has gone", async () => {
    const [reading, writing] = [await serving(), await serving(NOTES, { write: true })];
    const others = [lock(reading.path), lock(writing.path)];
    const [read, write, ready] = await Promise.all([
      reading.ask(COUNT_NOTES),
      writing.ask(INSERT),
      statusOf(reading, "/ready"),
      count(writing).then((notes) => expect(notes).toBe(2)),
    ]);
    expectUnavailable(read, reading.path, /locked/);
    expectUnavailable(write, writing.path, /locked/);
    expect(ready).toBe(503);
    for (const other of others) other.exec("ROLLBACK");
    await writing.ask(INSERT);
    expect([await count(reading), await count(writing)]).toEqual([2, 3]);
  });
});

describe.each([false, true])("with write: %s", (write) => {
  /** A server whose cache is warm, and whose log of writes, if it has one, is not empty. */
  async function used(sql = NOTES) {
    const api = await serving(sql, { write });
    if (write) await api.ask('mutation { updateNotes(set: { owner: "old" }, all: true) { totalCount } }');
    expect(await count(api)).toBe(2);
    return api;
  }

  async function expectOtherNotes(api) {
    expect(await count(api)).toBe(5);
    expect(await statusOf(api, "/ready")).toBe(200);
    if (write) expect((await api.ask(INSERT)).fault).toBeUndefined();
    const db = new Database(api.path, { readonly: true });
    onTestFinished(() => void db.close());
    expect(db.prepare("SELECT count(*) FROM notes WHERE owner IS NOT 'old'").pluck().get()).toBe(write ? 6 : 5);
  }

  test("a file that is replaced is served from the next request on", async () => {
    const api = await used();
    renameSync(makeDatabase(OTHER_NOTES), api.path);
    await expectOtherNotes(api);
  });

  test("a file that is deleted is reported, and served when it is back", async () => {
    const api = await used();
    rmSync(api.path);
    for (const answer of [await api.ask(write ? INSERT : COUNT_NOTES), await send(api.exportUrl(COUNT_NOTES))]) {
      expectUnavailable(answer, api.path, /missing/);
      expect(answer.status).toBe(503);
    }
    expect([await statusOf(api, "/health"), await statusOf(api, "/ready")]).toEqual([200, 503]);
    renameSync(makeDatabase(OTHER_NOTES), api.path);
    await expectOtherNotes(api);
  });
});

test.each([
  ["overwritten", (bytes) => bytes.fill("junk"), /not a SQLite database/],
  ["cut short", (bytes) => bytes.subarray(0, bytes.length / 2), /damaged/],
  ["damaged in the middle", (bytes) => bytes.fill(0xff, 5 * 4096, 8 * 4096), /damaged/],
])("a file that is %s is reported, and served when it is restored", async (_name, damage, cause) => {
  const api = await serving(`${NOTES} ${numbers(5000)}`);
  const query = '{ numbers(steps: { groupBy: { aggregates: "sum(id) AS n" } }) { rows } }';
  const { json } = await api.ask(query);
  const whole = readFileSync(api.path);
  // Two writes in one tick of the file system's clock would get the same time.
  const write = (bytes, second) => {
    writeFileSync(api.path, bytes);
    utimesSync(api.path, second, second);
  };
  write(damage(Buffer.from(whole)), 1);
  expectUnavailable(await api.ask(query), api.path, cause);
  write(whole, 2);
  expect((await api.ask(query)).json).toEqual(json);
});

test("a write that finds no room leaves nothing behind, and smaller ones go on", async () => {
  const path = makeDatabase(NOTES);
  // A limit on the size of files makes writes fail as a full disk does, and needs no privileges.
  const command = [process.execPath, BIN, "serve", path, "--write", "--port", "0"];
  const child = spawn("sh", ["-c", 'ulimit -f 1000 && exec "$@"', "sh", ...command], {
    stdio: ["ignore", "pipe", "ignore"],
  });
  onTestFinished(() => void child.kill("SIGKILL"));
  const api = clientOf(String(await once(child.stdout, "data")).trim());
  expectUnavailable(await api.ask(INSERT, { owner: "x".repeat(2_000_000) }), path, /full/);
  expect((await api.ask(COUNT_NOTES)).json).toEqual(TWO_NOTES);
  expect((await api.ask(INSERT, { owner: "small" })).fault).toBeUndefined();
  expect(await count(api)).toBe(3);
});

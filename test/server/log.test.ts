import { PassThrough } from "node:stream";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { LineLog } from "../../src/server/log.ts";

test("lines that nobody reads are dropped, and counted once reading resumes", async () => {
  const stream = new PassThrough();
  const log = new LineLog(stream);
  const entry = { time: "", method: "GET", path: "/".repeat(10_000), status: 200, ms: 1, bytes: 0 };
  for (let i = 0; i < 500; i++) {
    log.write(entry);
    log.flush();
  }
  const output = text(stream);
  await expect.poll(() => stream.writableLength).toBe(0);
  log.flush();
  stream.end();
  const lines = (await output).trimEnd().split("\n");
  const { dropped } = JSON.parse(lines.pop());
  expect(lines.length).toBeLessThan(120);
  expect(lines.length + dropped).toBe(500);
});

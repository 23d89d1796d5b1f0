import { copyFileSync, mkdtempSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Answer } from "../answers.ts";
import { ask, post } from "../client.ts";
import { benchFile, type Dataset } from "../datasets.ts";
import { runPeer } from "../peers/job.ts";
import { formatMs, section, table } from "../report/markdown.ts";
import { askSeries, checkSeries, timesOf } from "../series.ts";
import { reshapeql, type Server, withServer } from "../server.ts";
import { median, type Timed, timed } from "../timing.ts";
import { TOP_TAGS } from "../workloads/posts.ts";

const WRITES = 5;

// These tags are among the top ones, so a stale cache gives a wrong answer.
const UPDATE = `mutation ($id: BigInt) {
  result: updatePosts(filter: { id: { eq: $id } }, set: { tags: ["tag1", "tag2", "tag2"] }) { totalCount }
}`;

async function writeAndScan(server: Server, data: Dataset): Promise<string> {
  const { cold, warm } = timesOf([await askSeries(server, TOP_TAGS, { rows: data.rows, variants: WRITES + 1 })]);
  const writeTimes: number[] = [];
  const scans: Timed<Answer>[] = [];
  for (let write = 1; write <= WRITES; write++) {
    writeTimes.push((await timed(() => post(server, UPDATE, { id: Math.floor((data.rows * write) / WRITES) }))).ms);
    scans.push(await ask(server, TOP_TAGS, TOP_TAGS.arguments(0, data.rows)));
  }
  const expected = await runPeer({ peer: "SQLite", data, workloads: [TOP_TAGS.name], variants: 1 });
  checkSeries(TOP_TAGS, scans.slice(-1), "SQLite", expected[TOP_TAGS.name]);
  const afterWrite = median(scans.map(({ ms }) => ms));
  const times = [cold, warm, afterWrite, median(writeTimes)].map(formatMs);
  return section(
    "A scan after a write of one row",
    [table(["Workload", "Cold", "Warm", "After a write", "The write"], [[TOP_TAGS.name, ...times]])],
    [{ what: "after a write / cold", ratio: afterWrite / cold, most: 0.5 }],
  );
}

export async function writeSection({ file, rows }: Dataset): Promise<string> {
  const folder = mkdtempSync(benchFile("write-"));
  try {
    const copy = join(folder, "posts.db");
    copyFileSync(file, copy);
    return await withServer(reshapeql(copy, "--write"), (server) => writeAndScan(server, { file: copy, rows }));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

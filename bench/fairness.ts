import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { post } from "./client.ts";
import { dataset } from "./datasets.ts";
import { reshapeql, type Server, withServer } from "./server.ts";
import { timed } from "./timing.ts";

// How long first pages take while another client scans a whole table: npx tsx bench/fairness.ts [--rows N] [--seconds N]

const { values } = parseArgs({
  options: { rows: { type: "string", default: "10000000" }, seconds: { type: "string", default: "60" } },
});
const [rows, seconds] = [Number(values.rows), Number(values.seconds)];
const PAGES_A_SECOND = 50;

const FIRST_PAGES = [
  "{ result: posts { nodes { id title score } } }",
  '{ result: posts(explode: "tags") { rows pageInfo { endCursor } } }',
  '{ result: posts(split: { column: "topics", separator: "|" }, explode: "topics") { rows } }',
];

const SCANS = [
  '{ result: posts(explode: "tags", steps: { groupBy: { keys: "tags", aggregates: "count(*) AS n" } }, orderBy: "n DESC") { rows } }',
  `{ result: posts(where: "title RLIKE '7 about thing[0-9]+3$'") { totalCount } }`,
  '{ result: posts(orderBy: ["length(title) DESC", "topics"]) { rows } }',
];

/** Pages go out on a fixed schedule and are timed from when they were due, so a stall counts for each that it delays. */
async function pageTimes(server: Server, forSeconds: number): Promise<number[]> {
  const start = performance.now();
  const times: Promise<number>[] = [];
  for (let sent = 0; sent < forSeconds * PAGES_A_SECOND; sent++) {
    const due = start + (sent * 1000) / PAGES_A_SECOND;
    await sleep(Math.ceil(due - performance.now()));
    times.push(post(server, FIRST_PAGES[sent % FIRST_PAGES.length]).then(() => performance.now() - due));
  }
  return (await Promise.all(times)).sort((a, b) => a - b);
}

async function scanUntil(server: Server, end: number): Promise<number> {
  let scans = 0;
  for (; performance.now() < end; scans++) {
    const { ms } = await timed(() => post(server, SCANS[scans % SCANS.length]));
    console.error(`Scan ${scans + 1} took ${Math.round(ms)} ms`);
  }
  return scans;
}

function tableRow(load: string, sorted: readonly number[]): string {
  const at = (share: number): string => `${sorted[Math.ceil(share * sorted.length) - 1].toFixed(1)} ms`;
  return `| ${load} | ${sorted.length.toLocaleString("en-US")} | ${at(0.5)} | ${at(0.99)} | ${at(1)} |`;
}

const { file } = dataset("posts", rows);
await withServer(reshapeql(file, "--no-log", "--max-request-ms", "600000"), async (server) => {
  await pageTimes(server, 2);
  const alone = await pageTimes(server, 10);
  const [beside, scans] = await Promise.all([
    pageTimes(server, seconds),
    scanUntil(server, performance.now() + seconds * 1000),
  ]);
  console.log("| First pages | Requests | Median | p99 | Slowest |\n| --- | --- | --- | --- | --- |");
  console.log(tableRow("Alone", alone));
  console.log(
    tableRow(`During ${scans} ${scans === 1 ? "scan" : "scans"} of ${rows.toLocaleString("en-US")} rows`, beside),
  );
});

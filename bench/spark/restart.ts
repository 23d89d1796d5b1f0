// Serves a large Parquet table from a cluster with two workers, kills Spark Connect midway, and times some queries.
//   npm run build && npx tsx bench/spark/restart.ts [ROWS]
import { deepStrictEqual, match } from "node:assert";
import { setTimeout as delay } from "node:timers/promises";
import { scratchFolder } from "../../scripts/spark/processes.ts";
import { parseAddress } from "../../src/engine/spark/connect/address.ts";
import { SparkClient } from "../../src/engine/spark/connect/client.ts";
import { post } from "../client.ts";
import { type Server, withServer } from "../server.ts";
import { timed } from "../timing.ts";
import { type Cluster, serving, startCluster } from "./cluster.ts";
import { formatCount, load, measure, PATIENT, QUERIES } from "./queries.ts";

const PAGE = `query ($first: Int, $after: String) {
  result: posts(explode: "tags", first: $first, after: $after) { rows pageInfo { endCursor } } }`;

interface Page {
  readonly rows: object[];
  readonly pageInfo: { readonly endCursor: string };
}

/** Posts with up to ten tags each, a few of them common and most rare. */
async function createPosts(url: string, rows: number): Promise<void> {
  const word = (prefix: string, vocabulary: number, seed: number): string =>
    `'${prefix}' || floor(exp(${Math.log(vocabulary)}D * rand(${seed})))`;
  const tags = Array.from({ length: 10 }, (_, i) => word("tag", 20_000, 100 * (i + 1)));
  const text = `CREATE TABLE posts USING parquet LOCATION '${scratchFolder()}/posts'
    TBLPROPERTIES ('reshapeql.primaryKey' = '["id"]')
    AS SELECT id, 'Post ' || id || ' about ' || ${word("thing", 50_000, 0)} AS title, pmod(hash(id), 1000) AS score,
      slice(array(${tags}), 1, int(id % 11)) AS tags FROM range(1, ${rows + 1}, 1, 4)`;
  const client = new SparkClient(parseAddress(url));
  await client.run({ text }, [], 3_600_000).finally(() => client.close());
}

async function pageAcrossRestart(cluster: Cluster, server: Server): Promise<void> {
  const both = await post<Page>(server, PAGE, { first: 2000 });
  const first = await post<Page>(server, PAGE, { first: 1000 });
  const next = { first: 1000, after: first.pageInfo.endCursor };
  const slow = '{ result: posts(explode: "tags", steps: { distinct: true }) { totalCount } }';
  const cutShort = post(server, slow).catch(String);
  await delay(2000);
  await cluster.kill();
  for (const fault of [await cutShort, await post(server, PAGE, next).catch(String)]) {
    match(String(fault), /Spark cannot be reached/);
  }
  const restart = await timed(() => cluster.restart());
  // The connection is tried again once a second.
  await delay(2000);
  const second = await timed(() => post<Page>(server, PAGE, next));
  deepStrictEqual([...first.rows, ...second.value.rows], both.rows);
  console.log(
    `Spark Connect was killed during a request, and took ${formatCount(restart.ms)} ms to start again. The page ` +
      `after the old cursor took ${formatCount(second.ms)} ms, and no row was lost or repeated. Load ${load()}.`,
  );
}

const rows = Number(process.argv[2] ?? 10_000_000);
if (!Number.isInteger(rows) || rows < 1_000_000) throw new Error("Give a number of rows, from 1000000.");
const cluster = await startCluster();
try {
  const { ms } = await timed(() => createPosts(cluster.url, rows));
  console.log(`Spark wrote ${formatCount(rows)} rows in ${formatCount(ms)} ms. Load ${load()}.`);
  await withServer(serving(cluster, ...PATIENT), async (server) => {
    await pageAcrossRestart(cluster, server);
    console.log("\n| Query | First, ms | Later, ms | Load |\n| --- | --- | --- | --- |");
    for (const [title, field] of Object.entries(QUERIES)) {
      console.log(`| ${title} | ${(await measure(server, field)).cells} | ${load()} |`);
    }
    console.log(`\nreshapeql's peak memory: ${formatCount((server.peakBytes() ?? Number.NaN) / 2 ** 20)} MB.`);
  });
} finally {
  await cluster.stop();
}

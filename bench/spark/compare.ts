// Times the same queries on SQLite and on a cluster with two workers, and checks that the answers are equal.
//   npm run build && npx tsx bench/spark/compare.ts [ROWS...]
import { deepStrictEqual } from "node:assert";
import { execFileSync } from "node:child_process";
import { scratchFolder } from "../../scripts/spark/processes.ts";
import { dataset } from "../datasets.ts";
import { reshapeql, withServer } from "../server.ts";
import { timed } from "../timing.ts";
import { type Cluster, serving, startCluster } from "./cluster.ts";
import { formatCount, load, measure, PATIENT, QUERIES } from "./queries.ts";

async function compareAt(rows: number, cluster: Cluster): Promise<void> {
  const { file } = dataset("posts", rows);
  const [cli] = reshapeql(file);
  const handOver = [cli, "parquet", file, scratchFolder(), "--spark", cluster.url, "--replace"];
  const { ms } = await timed(() => execFileSync(process.execPath, handOver, { stdio: "pipe" }));
  console.log(`\n${formatCount(rows)} rows, handed over in ${formatCount(ms)} ms. Times are in milliseconds.\n`);
  console.log("| Query | SQLite, first | later | Spark, first | later | Load |\n| --- | --- | --- | --- | --- | --- |");
  await withServer(serving(cluster, ...PATIENT), async (spark) => {
    for (const [title, field] of Object.entries(QUERIES)) {
      const local = await withServer(reshapeql(file, ...PATIENT), (sqlite) => measure(sqlite, field));
      const remote = await measure(spark, field);
      deepStrictEqual(remote.answer, local.answer);
      console.log(`| ${title} | ${local.cells} | ${remote.cells} | ${load()} |`);
    }
  });
}

const sizes = process.argv.length > 2 ? process.argv.slice(2).map(Number) : [100_000, 1_000_000, 10_000_000];
if (!sizes.every((rows) => Number.isInteger(rows) && rows > 0)) throw new Error("Give numbers of rows.");
const cluster = await startCluster();
try {
  for (const rows of sizes) await compareAt(rows, cluster);
} finally {
  await cluster.stop();
}

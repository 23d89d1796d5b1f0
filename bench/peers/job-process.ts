// A program: runs the job in its argument, and sends the results to its parent.
import { type Answer, answerOf } from "../answers.ts";
import { median, timed } from "../timing.ts";
import { POSTS_WORKLOADS } from "../workloads/posts.ts";
import { SHOP_WORKLOADS } from "../workloads/shop.ts";
import type { Workload } from "../workloads/workload.ts";
import { openArquero } from "./arquero.ts";
import { openDrizzle } from "./drizzle.ts";
import { openDuckdb } from "./duckdb.ts";
import type { Job, PeerResult, PeerResults } from "./job.ts";
import type { Peer, PeerName } from "./peer.ts";
import { openSqlite } from "./sqlite.ts";

const OPENERS: Record<PeerName, (file: string) => Peer | Promise<Peer>> = {
  DuckDB: openDuckdb,
  SQLite: openSqlite,
  Arquero: openArquero,
  "drizzle-graphql": openDrizzle,
};
const SLOW_MS = 300;

async function measure(job: Job, peer: Peer, workload: Workload): Promise<PeerResult | undefined> {
  const times: number[] = [];
  const answers: Answer[] = [];
  for (let variant = 0; variant < job.variants; variant++) {
    const { ms, value } = await timed(() => peer(workload, workload.arguments(variant, job.data.rows)));
    if (!value) return undefined;
    times.push(ms);
    answers.push(answerOf(value));
    // DuckDB goes on however slow it is, so that every warm answer has one to be checked against.
    if (times[0] > SLOW_MS && job.peer !== "DuckDB") break;
  }
  return { ms: median(times.length > 1 ? times.slice(1) : times), answers };
}

const job: Job = JSON.parse(process.argv[2]);
const peer = await OPENERS[job.peer](job.data.file);
const results: PeerResults = {};
for (const workload of [...POSTS_WORKLOADS, ...SHOP_WORKLOADS]) {
  if (job.workloads.includes(workload.name)) results[workload.name] = await measure(job, peer, workload);
}
process.send?.(results, () => process.disconnect());

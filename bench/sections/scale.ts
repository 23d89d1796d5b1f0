import { DEFAULT_LIMITS } from "../../src/types/limits.ts";
import { type Dataset, dataset } from "../datasets.ts";
import { type PeerResults, runPeer } from "../peers/job.ts";
import { formatBytes, formatCount, formatMs, type Goal, section, table } from "../report/markdown.ts";
import { askSeries, checkSeries, type Times, timesOf } from "../series.ts";
import { reshapeql, withServer } from "../server.ts";
import { FIRST_PAGE, SORT_TAGS, TOP_TAGS, TOP_TOPICS } from "../workloads/posts.ts";
import type { Workload } from "../workloads/workload.ts";

const GROWTH = 10;
const HEADROOM_BYTES = 300 * 2 ** 20;
/** Less than half of what the decoded keys and tags of a row take. */
const SMALL_CACHE_BYTES_A_ROW = 12;
/** A first page should not grow at all. This allows for the noise in so short a time. */
const PAGE_TOLERANCE = 1.5;
const PATIENCE_MS = 600_000;

/** One server answers these in order, so that its cache fills with several columns. */
const WORKLOADS = [FIRST_PAGE, TOP_TAGS, SORT_TAGS, TOP_TOPICS];
const VARIANTS = 3;

interface Run {
  readonly label: string;
  readonly startMs: number;
  readonly times: ReadonlyMap<Workload, Times>;
  readonly cacheBytes: number;
  readonly peakBytes: number | undefined;
}

const answersFor = (data: Dataset): Promise<PeerResults> =>
  runPeer({ peer: "DuckDB", data, workloads: WORKLOADS.map(({ name }) => name), variants: VARIANTS });

function run({ file, rows }: Dataset, cacheBytes: number, workloads: Workload[], expected: PeerResults): Promise<Run> {
  const label = `${formatCount(rows)} rows, ${formatBytes(cacheBytes)} cache`;
  console.error(`reshapeql: ${label}`);
  const flags = ["--max-cache-bytes", `${cacheBytes}`, "--max-request-ms", `${PATIENCE_MS}`];
  return withServer(reshapeql(file, ...flags), async (server) => {
    const times = new Map<Workload, Times>();
    for (const workload of workloads) {
      const series = await askSeries(server, workload, { rows, variants: VARIANTS });
      checkSeries(workload, series, "DuckDB", expected[workload.name]);
      times.set(workload, timesOf([series]));
    }
    return { label, startMs: server.startMs, times, cacheBytes, peakBytes: server.peakBytes() };
  });
}

function growthGoals(small: Run, large: Run): Goal[] {
  return [...small.times].flatMap(([workload, before]) => {
    const after = large.times.get(workload);
    const most = workload === FIRST_PAGE ? PAGE_TOLERANCE : GROWTH;
    return [
      { what: `${workload.name}, first time: large / small table`, ratio: after && after.cold / before.cold, most },
      { what: `${workload.name}, again: large / small table`, ratio: after && after.warm / before.warm, most },
    ];
  });
}

const memoryGoal = ({ label, peakBytes, cacheBytes }: Run): Goal => ({
  what: `${label}: peak memory / (cache + ${formatBytes(HEADROOM_BYTES)})`,
  ratio: peakBytes && peakBytes / (cacheBytes + HEADROOM_BYTES),
  most: 1,
});

function rescanGoal({ label, times }: Run): Goal {
  const scans = times.get(TOP_TAGS);
  return { what: `${label}: ${TOP_TAGS.name} again / first time`, ratio: scans && scans.warm / scans.cold, most: 0.9 };
}

function figures(runs: readonly Run[]): string {
  const row = (name: string, cell: (run: Run) => string): string[] => [name, ...runs.map(cell)];
  return table(
    row("Measure", ({ label }) => label),
    [
      row("start-up", ({ startMs }) => formatMs(startMs)),
      ...WORKLOADS.flatMap((workload) => [
        row(`${workload.name}, first time`, ({ times }) => formatMs(times.get(workload)?.cold)),
        row(`${workload.name}, again`, ({ times }) => formatMs(times.get(workload)?.warm)),
      ]),
      row("peak memory", ({ peakBytes }) => formatBytes(peakBytes)),
    ],
  );
}

export async function scaleSection(base: Dataset): Promise<string> {
  const grown = dataset("posts", base.rows * GROWTH);
  const { maxCacheBytes } = DEFAULT_LIMITS;
  const small = await run(base, maxCacheBytes, WORKLOADS, await answersFor(base));
  const expected = await answersFor(grown);
  const large = await run(grown, maxCacheBytes, WORKLOADS, expected);
  const cramped = await run(grown, grown.rows * SMALL_CACHE_BYTES_A_ROW, [FIRST_PAGE, TOP_TAGS], expected);
  return section(
    "A larger table, and a smaller cache",
    [figures([small, large, cramped])],
    [...growthGoals(small, large), memoryGoal(large), memoryGoal(cramped), rescanGoal(cramped)],
  );
}

import { cursorAt } from "./client.ts";
import type { Dataset } from "./datasets.ts";
import { runPeer } from "./peers/job.ts";
import type { PeerName } from "./peers/peer.ts";
import { askSeries, checkSeries, type Series, type Times, timesOf } from "./series.ts";
import { reshapeql, withServer } from "./server.ts";
import type { Workload } from "./workloads/workload.ts";

export interface Settings {
  readonly peers: readonly PeerName[];
  readonly servers: number;
  /** Queries after the cold one, on each server. */
  readonly warm: number;
}

export interface Comparison extends Times {
  readonly workload: Workload;
  readonly peers: Partial<Record<PeerName, number>>;
}

async function askFreshServers(
  workload: Workload,
  { file, rows }: Dataset,
  { servers, warm }: Settings,
): Promise<Series[]> {
  console.error(`reshapeql: ${workload.name}`);
  const { skip } = workload.arguments(0, rows);
  // The cursor comes from another server, since finding it warms the cache.
  const after = skip > 0 ? await withServer(reshapeql(file), (server) => cursorAt(server, workload, skip)) : undefined;
  const all: Series[] = [];
  while (all.length < servers) {
    all.push(
      await withServer(reshapeql(file), (server) => askSeries(server, workload, { rows, variants: 1 + warm, after })),
    );
  }
  return all;
}

/** Times reshapeql and the peers, one after another. It throws if any two answers differ. */
export async function compare(
  workloads: readonly Workload[],
  data: Dataset,
  settings: Settings,
): Promise<Comparison[]> {
  const runs: { workload: Workload; all: Series[]; peers: Comparison["peers"] }[] = [];
  for (const workload of workloads)
    runs.push({ workload, all: await askFreshServers(workload, data, settings), peers: {} });
  for (const peer of settings.peers) {
    const results = await runPeer({
      peer,
      data,
      workloads: workloads.map(({ name }) => name),
      variants: 1 + settings.warm,
    });
    for (const run of runs) {
      const result = results[run.workload.name];
      for (const series of run.all) checkSeries(run.workload, series, peer, result);
      run.peers[peer] = result?.ms;
    }
  }
  return runs.map(({ all, ...run }) => ({ ...run, ...timesOf(all) }));
}

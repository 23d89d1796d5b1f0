import type { Comparison } from "../comparison.ts";
import { PEER_NAMES } from "../peers/peer.ts";
import { FIRST_PAGE } from "../workloads/posts.ts";
import { formatMs, formatRatio, type Goal, section, table } from "./markdown.ts";

const RUNS = ["cold", "warm"] as const;

const ratioOf = (ours: number, theirs: number | undefined): number | undefined => theirs && ours / theirs;

function wonOrLost(ratio: number | undefined): string {
  return ratio === undefined ? formatRatio(ratio) : `${formatRatio(ratio)} ${ratio <= 1 ? "won" : "**lost**"}`;
}

function goalsOf(comparison: Comparison, firstPage: Comparison | undefined): Goal[] {
  return comparison.workload.targets.map(({ run, against, most }) => ({
    what: `${comparison.workload.name}: ${run} / ${against}`,
    ratio: ratioOf(comparison[run], against === "first page" ? firstPage?.[run] : comparison.peers[against]),
    most,
  }));
}

/** The times, then every ratio of ours to a peer's, then the targets. */
export function comparisonSection(title: string, comparisons: readonly Comparison[]): string {
  const peers = PEER_NAMES.filter((peer) => comparisons.some((one) => one.peers[peer] !== undefined));
  const times = table(
    ["Workload", "What it does", "Cold", "Warm", ...peers],
    comparisons.map((one) => [
      one.workload.name,
      one.workload.title,
      ...[one.cold, one.warm, ...peers.map((peer) => one.peers[peer])].map(formatMs),
    ]),
  );
  const pairs = peers.flatMap((peer) => RUNS.map((run) => ({ peer, run })));
  const ratios = table(
    ["Our time / theirs", ...pairs.map(({ peer, run }) => `${run} / ${peer}`)],
    comparisons.map((one) => [
      one.workload.name,
      ...pairs.map(({ peer, run }) => wonOrLost(ratioOf(one[run], one.peers[peer]))),
    ]),
  );
  const firstPage = comparisons.find(({ workload }) => workload === FIRST_PAGE);
  return section(
    title,
    [times, ratios],
    comparisons.flatMap((one) => goalsOf(one, firstPage)),
  );
}

import { Command, InvalidArgumentError, Option } from "commander";
import type { Settings } from "./comparison.ts";
import { PEER_NAMES } from "./peers/peer.ts";
import { POSTS_WORKLOADS } from "./workloads/posts.ts";
import { SHOP_WORKLOADS } from "./workloads/shop.ts";

export interface Options extends Settings {
  readonly rows: number;
  readonly only?: readonly string[];
  readonly writeDocs?: boolean;
}

const SECTIONS = ["posts", "kinds", "throughput", "scale", "write"];

const atLeast =
  (least: number) =>
  (text: string): number => {
    if (!/^\d+$/.test(text) || Number(text) < least) {
      throw new InvalidArgumentError(`Give a whole number, ${least} or more.`);
    }
    return Number(text);
  };

export function readOptions(): Options {
  const workloads = [...POSTS_WORKLOADS, ...SHOP_WORKLOADS].map(({ name }) => name);
  return new Command("npm run bench --")
    .description("Times the built reshapeql against its peers, and checks that their answers agree")
    .option("--rows <n>", "rows a table; the scale section also uses ten times as many", atLeast(10_000), 1_000_000)
    .option("--servers <n>", "fresh servers a workload, each giving one cold time", atLeast(1), 3)
    .option("--warm <n>", "warm queries on each of those servers", atLeast(1), 9)
    .addOption(new Option("--only <names...>", "sections or workloads to run").choices([...SECTIONS, ...workloads]))
    .addOption(
      new Option("--peers <names...>", "peers to compare workloads with").choices(PEER_NAMES).default(PEER_NAMES),
    )
    .addOption(
      new Option("--write-docs", "rewrite the figures and chart of docs/performance.md").conflicts(["only", "peers"]),
    )
    .parse()
    .opts();
}

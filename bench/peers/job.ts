import { fork } from "node:child_process";
import { once } from "node:events";
import type { Answer } from "../answers.ts";
import type { Dataset } from "../datasets.ts";
import type { PeerName } from "./peer.ts";

export interface Job {
  readonly peer: PeerName;
  readonly data: Dataset;
  readonly workloads: readonly string[];
  readonly variants: number;
}

export interface PeerResult {
  readonly ms: number;
  /** By variant. A slow peer has only the first. */
  readonly answers: readonly Answer[];
}

/** By workload name. */
export type PeerResults = Partial<Record<string, PeerResult>>;

/** Runs a peer in a process of its own, so that its memory and its garbage slow nobody else. */
export async function runPeer(job: Job): Promise<PeerResults> {
  console.error(`${job.peer}: ${job.workloads.join(", ")}`);
  const child = fork(new URL("job-process.ts", import.meta.url), [JSON.stringify(job)], {
    execArgv: ["--import", import.meta.resolve("tsx"), "--max-old-space-size=8192"],
  });
  let results: PeerResults | undefined;
  child.on("message", (message: PeerResults) => {
    results = message;
  });
  const [code, signal] = await once(child, "close");
  if (!results) throw new Error(`${job.peer} ended (${signal ?? code}) with no results.`);
  return results;
}

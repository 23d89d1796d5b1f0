import { type Answer, checkAgreement } from "./answers.ts";
import { ask } from "./client.ts";
import type { PeerResult } from "./peers/job.ts";
import type { Server } from "./server.ts";
import { median, type Timed } from "./timing.ts";
import type { Workload } from "./workloads/workload.ts";

/** One server's answers to a workload, by variant. */
export type Series = readonly Timed<Answer>[];

export interface Times {
  readonly cold: number;
  readonly warm: number;
}

export async function askSeries(
  server: Server,
  workload: Workload,
  { rows, variants, after }: { rows: number; variants: number; after?: string },
): Promise<Series> {
  const series: Timed<Answer>[] = [];
  for (let variant = 0; variant < variants; variant++) {
    series.push(await ask(server, workload, workload.arguments(variant, rows), after));
  }
  return series;
}

export const timesOf = (all: readonly Series[]): Times => ({
  cold: median(all.map(([first]) => first.ms)),
  warm: median(all.flatMap((series) => series.slice(1).map(({ ms }) => ms))),
});

export function checkSeries(workload: Workload, series: Series, peer: string, result: PeerResult | undefined): void {
  for (const [variant, expected] of result?.answers.entries() ?? []) {
    checkAgreement(
      `${workload.name}, variant ${variant}, reshapeql (+) and ${peer} (-)`,
      series[variant].value,
      expected,
    );
  }
}

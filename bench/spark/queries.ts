import { loadavg } from "node:os";
import { post } from "../client.ts";
import type { Server } from "../server.ts";
import { median, timed } from "../timing.ts";

const REPEATS = 3;
/** A query that takes longer is repeated only once. */
const LONG_MS = 3000;

export const PATIENT = ["--max-request-ms", "900000"];

export const QUERIES: Readonly<Record<string, string>> = {
  "explode tags, first 100": 'posts(explode: "tags") { rows }',
  "explode tags, totalCount": 'posts(explode: "tags") { totalCount }',
  "filter by a pattern, sort, top 20": `posts(where: "title RLIKE 'thing[0-9]*7$'", orderBy: "score DESC", first: 20) { rows }`,
  "explode tags, count each, top 20":
    'posts(explode: "tags", steps: { groupBy: { keys: "tags", aggregates: "count(*) AS n" } }, orderBy: "n DESC", first: 20) { rows }',
};

export const formatCount = (value: number): string => Math.round(value).toLocaleString("en-US");

export const load = (): string => loadavg()[0].toFixed(1);

/** The answer, and two table cells: the first time, and the median of the later ones. */
export async function measure(server: Server, field: string): Promise<{ answer: unknown; cells: string }> {
  const ask = (): Promise<unknown> => post(server, `{ result: ${field} }`);
  const first = await timed(ask);
  const later: number[] = [];
  do later.push((await timed(ask)).ms);
  while (later.length < REPEATS && later[0] < LONG_MS);
  return { answer: first.value, cells: `${formatCount(first.ms)} | ${formatCount(median(later))}` };
}

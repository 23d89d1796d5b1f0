import autocannon from "autocannon";
import { answerOf, checkAgreement } from "../answers.ts";
import { JSON_HEADERS, post } from "../client.ts";
import type { Dataset } from "../datasets.ts";
import { formatCount, section, table } from "../report/markdown.ts";
import { drizzleGraphql, reshapeql, type Server, withServer } from "../server.ts";
import { median } from "../timing.ts";

const CONNECTIONS = 32;
const ROUNDS = 5;
const ROUND_SECONDS = 2;

// drizzle-graphql would give `tags` as text, not as a list, so it is left out of both.
const FIELDS = "id title score topics";
const OUR_QUERY = `{ result: posts(first: 100) { nodes { ${FIELDS} } } }`;
const THEIR_QUERY = `{ result: posts(limit: 100) { ${FIELDS} } }`;

async function requestsASecond({ url }: Server, query: string): Promise<number> {
  const { requests, duration, errors, non2xx, mismatches } = await autocannon({
    url,
    method: "POST",
    headers: JSON_HEADERS,
    body: JSON.stringify({ query }),
    connections: CONNECTIONS,
    duration: ROUND_SECONDS,
    verifyBody: (body) => !String(body).includes('"errors"'),
  });
  if (errors + non2xx + mismatches > 0) throw new Error(`Requests failed under load: ${query}`);
  return requests.total / duration;
}

/** The two take turns, so that a change in the machine's load falls on both. */
async function race(ours: Server, theirs: Server): Promise<{ ours: number[]; theirs: number[] }> {
  const { nodes } = await post<{ nodes: object[] }>(ours, OUR_QUERY);
  const expected = await post<object[]>(theirs, THEIR_QUERY);
  checkAgreement("stored rows, reshapeql (+) and drizzle-graphql (-)", answerOf(nodes), answerOf(expected));
  const rates = { ours: [] as number[], theirs: [] as number[] };
  for (let round = 0; round <= ROUNDS; round++) {
    rates.ours.push(await requestsASecond(ours, OUR_QUERY));
    rates.theirs.push(await requestsASecond(theirs, THEIR_QUERY));
  }
  // The first round only warms the compiler.
  return { ours: rates.ours.slice(1), theirs: rates.theirs.slice(1) };
}

export async function throughputSection({ file }: Dataset): Promise<string> {
  const rates = await withServer(reshapeql(file), (ours) =>
    withServer(drizzleGraphql(file), (theirs) => race(ours, theirs)),
  );
  const row = (name: string, rounds: number[]): string[] => [
    name,
    ...[median(rounds), Math.min(...rounds), Math.max(...rounds)].map(formatCount),
  ];
  const rows = [row("reshapeql", rates.ours), row("drizzle-graphql", rates.theirs)];
  return section(
    `A page of 100 stored rows, over ${CONNECTIONS} connections`,
    [table(["Server", "Requests a second", "Slowest round", "Fastest round"], rows)],
    [{ what: "drizzle-graphql's rate / ours", ratio: median(rates.theirs) / median(rates.ours), most: 1 }],
  );
}

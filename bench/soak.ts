import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { getIntrospectionQuery } from "graphql";
import { JSON_HEADERS, post } from "./client.ts";
import { makePosts } from "./posts.ts";
import { Random } from "./random.ts";
import { reshapeql, type Server, withServer } from "./server.ts";

// Errors and memory under mixed load: npx tsx bench/soak.ts [--minutes N] [--rate REQUESTS_A_SECOND]

const { values } = parseArgs({
  options: { minutes: { type: "string", default: "10" }, rate: { type: "string", default: "30" } },
});
const [minutes, rate] = [Number(values.minutes), Number(values.rate)];
const ROWS = 20_000;
const SAMPLES = 10;

const random = new Random(1);
const someId = (): number => 1 + random.below(ROWS);
const exportUrl = ({ url }: Server, query: string): string => `${url}/export?${new URLSearchParams({ query })}`;

async function send({ url }: Server, query: string): Promise<{ errors?: { extensions: { code: string } }[] }> {
  const response = await fetch(url, { method: "POST", headers: JSON_HEADERS, body: JSON.stringify({ query }) });
  return (await response.json()) as object;
}

async function expectCode(server: Server, query: string, code: string | undefined): Promise<void> {
  const { errors } = await send(server, query);
  if (errors?.[0].extensions.code !== code) throw new Error(`Expected ${code}, got ${JSON.stringify(errors)}`);
}

async function saveAndDropView(server: Server): Promise<void> {
  const name = `view${someId()}`;
  await post(server, `mutation { saveView(name: "${name}", table: "posts", steps: { limit: 5 }) { name } }`);
  await post(server, `{ ${name} { rows } }`);
  await post(server, `mutation { dropView(name: "${name}") }`);
}

async function download(server: Server): Promise<void> {
  const lines = (await (await fetch(exportUrl(server, "{ posts(first: 5000) { rows } }"))).text()).split("\r\n");
  if (lines.length !== 5002) throw new Error(`A download had ${lines.length} lines`);
}

const PAGE = 'query ($id: BigInt) { posts(filter: { id: { gte: $id } }, explode: "tags") { nodes { id tagsItem } } }';
const UPDATE = "mutation ($id: BigInt) { updatePosts(set: { score: 1 }, filter: { id: { eq: $id } }) { totalCount } }";
const TOP_TAGS =
  'explode: "tags", steps: { groupBy: { keys: "tags", aggregates: "count(*) AS n" } }, orderBy: "n DESC"';

/** Each kind of request, with its weight. Many have text of their own, which the caches must not keep for ever. */
const MIX: readonly (readonly [number, (server: Server) => Promise<unknown>])[] = [
  [500, (server) => post(server, PAGE, { id: someId() })],
  [250, (server) => post(server, `{ posts(where: "title RLIKE '[0-9]|${someId()}'") { rows } }`)],
  [100, (server) => post(server, UPDATE, { id: someId() })],
  [50, (server) => expectCode(server, `{ posts(explode: "t${someId()}") { rows } }`, "BAD_TRANSFORM")],
  [40, (server) => expectCode(server, `{ posts { r${someId()} } }`, "GRAPHQL_VALIDATION_FAILED")],
  [20, (server) => post(server, `{ posts(${TOP_TAGS}) { rows } }`)],
  [20, download],
  [10, async (server) => (await fetch(exportUrl(server, '{ posts(explode: "tags") { rows } }'))).body?.cancel()],
  [7, (server) => expectCode(server, getIntrospectionQuery(), undefined)],
  [3, saveAndDropView],
];
const DECK = MIX.flatMap(([weight, request]) => Array.from({ length: weight }, () => request));

/** Has the server write down its memory use, after a full collection, every few seconds. */
function memoryProbe(file: string): string[] {
  const script = `import { writeFileSync as write, renameSync as rename } from "node:fs";
    const file = ${JSON.stringify(file)};
    const note = () => (gc(), write(file + "~", JSON.stringify(process.memoryUsage())), rename(file + "~", file));
    note();
    setInterval(note, 5000).unref();`;
  return ["--expose-gc", "--import", `data:text/javascript,${encodeURIComponent(script)}`];
}

async function soak(server: Server, memoryFile: string): Promise<number> {
  const start = performance.now();
  const running = new Set<Promise<unknown>>();
  let [sent, errors] = [0, 0];
  const megabytes = (bytes: number): string => `${Math.round(bytes / 2 ** 20)} MB`;
  console.log("| Minute | Requests | Errors | Live heap | Resident |\n| --- | --- | --- | --- | --- |");
  for (let sample = 1; sample <= SAMPLES; sample++) {
    const minute = (minutes * sample) / SAMPLES;
    for (; sent < minute * 60 * rate; sent++) {
      await sleep(start + (sent * 1000) / rate - performance.now());
      const request = DECK[random.below(DECK.length)](server)
        .catch((error) => console.error(`Error ${++errors}: ${error.message}`))
        .finally(() => running.delete(request));
      running.add(request);
    }
    if (sample === SAMPLES) await Promise.all(running);
    const { heapUsed, rss } = JSON.parse(readFileSync(memoryFile, "utf8"));
    console.log(`| ${minute.toFixed(1)} | ${sent} | ${errors} | ${megabytes(heapUsed)} | ${megabytes(rss)} |`);
  }
  return errors;
}

const folder = mkdtempSync(join(tmpdir(), "reshapeql-soak-"));
try {
  const [file, memoryFile] = [join(folder, "posts.db"), join(folder, "memory.json")];
  makePosts(file, ROWS);
  const args = [...memoryProbe(memoryFile), ...reshapeql(file, "--write", "--no-log")];
  if ((await withServer(args, (server) => soak(server, memoryFile))) > 0) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true, force: true });
}

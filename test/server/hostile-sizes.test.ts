import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { counting, runSql } from "../support/database.ts";
import { startServer } from "../support/serve.ts";
import {
  COUNT_NOTES,
  clientOf,
  ENDLESS_WORK,
  JSON_BODY,
  limitFlags,
  NOTES,
  numbers,
  open,
  overLimit,
  send,
  TWO_NOTES,
  times,
  UNHURRIED,
} from "./harness.ts";

const SQL = `${NOTES} ${numbers(10_000)}
  CREATE TABLE teams (id INTEGER PRIMARY KEY);
  CREATE TABLE players (id INTEGER PRIMARY KEY, team_id INTEGER REFERENCES teams);
  INSERT INTO teams VALUES (1);
  INSERT INTO players SELECT i, 1 FROM ${counting(100)};
  CREATE VIEW slow AS SELECT a.id FROM numbers a, numbers b, numbers c WHERE a.id < 2000 OR a.id + b.id + c.id < 0;`;

const folder = mkdtempSync(join(tmpdir(), "reshapeql-test-"));
const path = join(folder, "test.sqlite");
// Each server has at most one short time limit, so that no pause of the machine can make another end a request first.
const [NO_CLOCK, SHORT_REQUESTS, SHORT_ROWS] = [0, 1, 2];
const TIMES = [{}, { maxRequestMs: 300 }, { maxRowMs: 100 }];

function capped(index: number) {
  const flags = limitFlags({ ...UNHURRIED, ...TIMES[index] });
  return startServer([path, ...flags], { nodeFlags: ["--max-old-space-size=128"] });
}

let servers: Awaited<ReturnType<typeof capped>>[] = [];

beforeAll(async () => {
  runSql(path, SQL);
  servers = await Promise.all(TIMES.map((_, index) => capped(index)));
});

afterAll(async () => {
  await Promise.all(servers.map((server) => server.stop("SIGKILL")));
  rmSync(folder, { recursive: true });
});

/** Sends a body, expects one of the outcomes, and then a normal answer from the same process. */
async function survives(index: number, request: string | object, outcome: RegExp) {
  const server = servers[index];
  const { body, route = "" } = typeof request === "string" ? { body: JSON.stringify({ query: request }) } : request;
  try {
    expect((await send(server.url + route, { headers: JSON_BODY, body })).fault ?? "answered").toMatch(outcome);
    // On a busy machine, a short limit can end this one too.
    if (index === NO_CLOCK) expect(await server.ask(COUNT_NOTES)).toEqual(TWO_NOTES);
    else await expect.poll(() => server.ask(COUNT_NOTES)).toEqual(TWO_NOTES);
  } catch (error) {
    // So that one crash fails one case.
    await server.stop("SIGKILL");
    servers[index] = await capped(index);
    throw error;
  }
}

const computing = (expr: string, table = "notes") =>
  `{ ${table}(steps: { select: ${JSON.stringify(`${expr} AS v`)} }) { rows } }`;
const nested = (open: string, core: string, close: string, depth: number) =>
  open.repeat(depth) + core + close.repeat(depth);
const withParams = (json: string) => ({
  body: `{"query":"query ($p: JSON) { notes(params: $p) { rows } }","variables":{"p":{"a":${json}}}}`,
});
const MILLIONS =
  '{ select: "explode(sequence(id * 10000, id * 10000 + 9999)) AS n" }, { select: ["n", "concat(n, repeat(\'x\', 200)) AS s"] }';
const fragments = (count: number, body: (next: string) => string) =>
  `{ ...F0 } ${times(count, (i) => `fragment F${i} on Query { ${body(`...F${i + 1}`)} }`)} fragment F${count} on Query { __typename }`;
const relations = (depth: number) =>
  `{ teams { nodes { ${nested("players { nodes { team { ", "id", " } } }", depth)} } } }`;

// Whichever comes first under the cap.
const ANSWER_SIZE = "maxResponseBytes|maxMemoryBytes";

const OVERSIZED: Record<string, [request: string | object, limit: string]> = {
  "a page": ["{ notes(first: 2000000000) { rows } }", "maxPageRows"],
  array_repeat: [computing("array_repeat(id, 2000000000)"), "maxValueElements"],
  "nested array_repeat": [computing(nested("array_repeat(", "id", ", 1000)", 4)), "maxValueElements"],
  "the arrayRepeat step": [
    '{ notes(arrayRepeat: { column: "tags", count: 2000000000 }) { rows } }',
    "maxValueElements",
  ],
  sequence: [computing("sequence(id, 9000000000000)"), "maxValueElements"],
  "nested sequence": [computing("transform(sequence(id, 99999), x -> sequence(1, 99999))"), "maxValueElements"],
  repeat: [computing("repeat(owner, 2000000000)"), "maxValueCharacters"],
  "nested repeat": [computing(nested("repeat(", "owner", ", 1000)", 4)), "maxValueCharacters"],
  lpad: [computing("lpad(owner, 2000000000, 'x')"), "maxValueCharacters"],
  "long strings repeated": [computing("array_repeat(lpad(owner, 9000000, 'x'), 9999)"), "maxValueCharacters"],
  "a string doubled by steps": [
    `{ notes(steps: [${times(40, () => '{ select: "owner || owner AS owner" }')}]) { rows } }`,
    "maxValueCharacters",
  ],
  "a long value in every row": [computing("lpad(id, 9000000, 'x')", "numbers"), ANSWER_SIZE],
  "characters that JSON escapes": [computing("repeat('\u0001', 600000)", "numbers"), ANSWER_SIZE],
  "a sort of everything": [
    `{ numbers(steps: [${MILLIONS}], orderBy: "s", offset: 50000000) { rows } }`,
    "maxMemoryBytes",
  ],
  "a group of everything": [
    `{ numbers(steps: [${MILLIONS}, { groupBy: { keys: "s" } }]) { totalCount } }`,
    "maxMemoryBytes",
  ],
  steps: [`{ notes(steps: [${times(500, () => "{ limit: 1 }")}]) { rows } }`, "maxSteps"],
  columns: [`{ notes(steps: { select: [${times(20_000, (i) => `"1 AS c${i}"`)}] }) { rows } }`, "maxColumns"],
  "a long expression": [computing(`1${" + 1".repeat(500_000)}`), "maxExpressionLength"],
  "a deep expression": [computing(nested("(", "1", ")", 4000)), "maxExpressionDepth"],
  "a deep value": [withParams(nested("[", "1", "]", 150)), "maxExpressionDepth"],
  "a body": [{ body: " ".repeat(11 * 2 ** 20) }, "maxBodyBytes"],
  "deep JSON": [withParams(nested("[", "1", "]", 1_000_000)), "maxNesting"],
  "wide JSON": [withParams(`[${"{},".repeat(3_000_000)}1]`), "maxBodyValues"],
  "a deep literal": [`{ notes(params: ${nested("[", "1", "]", 40_000)}) { rows } }`, "maxNesting"],
  "a deep selection": [nested("{ a ", "", "}", 30_000), "maxNesting"],
  "deep relations": [relations(10), "maxQueryDepth"],
  "relations that multiply": [relations(4), ANSWER_SIZE],
  tokens: [`{ ${"a ".repeat(2_000_000)} }`, "maxQueryTokens"],
  comments: [`${"#\n".repeat(3_000_000)}{ a }`, "maxQueryTokens"],
  "a long alias": [`{ numbers { nodes { ${"a".repeat(5_000_000)}: id } } }`, "maxNameLength"],
  aliases: [`{ ${times(6000, (i) => `a${i}: __typename`)} }`, "maxQueryFields"],
  "hundreds of large aliases": [
    `{ ${times(300, (i) => `a${i}: notes(steps: { select: "lpad(id, 900000, 'x')" }) { rows }`)} }`,
    ANSWER_SIZE,
  ],
  "aliases in every row": [`{ numbers(first: 10000) { nodes { ${times(4000, (i) => `a${i}: id`)} } } }`, ANSWER_SIZE],
  "__typename in every row": [
    `{ numbers(first: 10000) { nodes { ${times(4000, (i) => `a${i}: __typename`)} } } }`,
    ANSWER_SIZE,
  ],
  "overlapping fields": [`{ ${times(2000, () => "notes { rows }")} }`, "maxValidationSteps"],
  "overlapping arguments": [
    `{ ${times(90, () => `notes(params: [${"1 ".repeat(900)}]) { rows }`)} }`,
    "maxValidationSteps",
  ],
  "overlapping fields in an unused fragment": [
    `{ __typename } fragment F on Query { ${"a ".repeat(4000)} }`,
    "maxValidationSteps",
  ],
  "a fragment bomb": [fragments(60, (next) => `${next} ${next}`), "maxQueryFields"],
  "a chain of fragments": [fragments(9000, (next) => next), "maxNesting"],
  "deep introspection": [
    `{ __schema { types { ${nested("fields { type { ", "name", " } }", 12)} } } }`,
    "maxQueryDepth",
  ],
  "an introspection bomb": [
    `{ __schema { types { fields { type { ofType { fields { ${times(4000, (i) => `a${i}: name`)} } } } } } } }`,
    "maxIntrospection",
  ],
};

test.each(Object.keys(OVERSIZED))("%s, oversized, meets its limit", (name) => {
  const [request, limit] = OVERSIZED[name];
  return survives(NO_CLOCK, request, overLimit(limit));
});

test("hundreds of large aliases still meet it once the server is warm, and starts them all in one turn", async () => {
  const [request, limit] = OVERSIZED["hundreds of large aliases"];
  for (let round = 0; round < 2; round++) await survives(NO_CLOCK, request, overLimit(limit));
});

const AS = "repeat('a', 5000) || owner || '!'";
const ANSWERED_OR_STOPPED = /^answered$|^LIMIT_EXCEEDED .*\(maxRowMs, /;

test.each([
  ["explodes multiplied", ENDLESS_WORK],
  ["a slow SQL view", "{ slow { totalCount } }"],
  ["hundreds of slow aliases", `{ ${times(300, (i) => `a${i}: ${ENDLESS_WORK.slice(1, -1)}`)} }`],
])("%s cannot outlast a request's time", (_name, query) => survives(SHORT_REQUESTS, query, overLimit("maxRequestMs")));

test.each([
  [
    "a slow lambda",
    "aggregate(sequence(id, 99999), 0L, (n, x) -> n + length(upper(repeat(owner, x))))",
    overLimit("maxRowMs"),
  ],
  ["a backtracking pattern", `${AS} RLIKE '(a+)+$'`, ANSWERED_OR_STOPPED],
  ["a pattern with a back-reference", `${AS} RLIKE '(a+)+\\\\1$'`, ANSWERED_OR_STOPPED],
  ["a LIKE with many %", `${AS} LIKE '${"%a".repeat(200)}%z'`, ANSWERED_OR_STOPPED],
])("%s cannot outlast a row's time", (_name, expr, outcome) => survives(SHORT_ROWS, computing(expr), outcome));

test("many faults far down a long text are reported without reading it for each", () =>
  survives(
    NO_CLOCK,
    `${"\n".repeat(50_000)}{ notes(${"first: 1 ".repeat(10_000)}) { rows } }`,
    /^GRAPHQL_VALIDATION_FAILED /,
  ));

test.each(["", "/export"])("a variable with a great many unknown fields is refused at /graphql%s", (route) => {
  const f = Object.fromEntries(Array.from({ length: 20_000 }, (_, i) => [`k${i}`, 1]));
  const body = JSON.stringify({ query: "query ($f: NotesFilter) { notes(filter: $f) { rows } }", variables: { f } });
  return survives(NO_CLOCK, { body, route }, /got invalid value/);
});

test("a download from the end, which is held whole, meets a limit", () => {
  const query = computing("upper(lpad(id, 100000, 'x'))", "numbers").replace("(", "(last: 10000, ");
  return survives(NO_CLOCK, { body: JSON.stringify({ query }), route: "/export" }, overLimit(ANSWER_SIZE));
});

test("a download larger than the heap is streamed", async () => {
  const url = clientOf(servers[NO_CLOCK].url).exportUrl(computing("lpad(id, 20000, 'x')", "numbers"));
  let bytes = 0;
  for await (const chunk of await open(url)) bytes += chunk.length;
  expect(bytes).toBe(3 + 10_000 * 20_002);
});

test("many large requests at once are each answered or refused", async () => {
  const large = [
    withParams(`[${"{},".repeat(200_000)}1]`),
    { body: JSON.stringify({ query: computing("lpad(id, 250000, 'x')", "numbers") }) },
  ];
  const sent = Array.from({ length: 8 }, (_, i) =>
    send(servers[NO_CLOCK].url, { headers: JSON_BODY, ...large[i % 2] }),
  );
  for (const { fault = "answered" } of await Promise.all(sent)) expect(fault).toMatch(/^(answered|LIMIT_EXCEEDED)/);
  expect(await servers[NO_CLOCK].ask(COUNT_NOTES)).toEqual(TWO_NOTES);
});

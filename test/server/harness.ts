import { once } from "node:events";
import { createServer, type IncomingMessage, request } from "node:http";
import { connect } from "node:net";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { createHandler, type HandlerOptions } from "../../src/server/handler.ts";
import { listen } from "../../src/server/listen.ts";
import type { RequestLog } from "../../src/server/log.ts";
import { openService, type ServiceOptions } from "../../src/service.ts";
import { limitFlag } from "../../src/types/limits.ts";
import { counting, makeDatabase } from "../support/database.ts";

export const JSON_BODY = { "content-type": "application/json" };

export const NOTES = `
  CREATE TABLE notes (id INTEGER PRIMARY KEY, owner TEXT, tags TEXT);
  INSERT INTO notes VALUES (1, 'ann', '["a","b"]'), (2, 'bob', '["c"]');`;
export const COUNT_NOTES = "{ notes { totalCount } }";
export const TWO_NOTES = { data: { notes: { totalCount: 2 } } };

export const numbers = (count: number) =>
  `CREATE TABLE numbers (id INTEGER PRIMARY KEY); INSERT INTO numbers SELECT i FROM ${counting(count)};`;

const fanOut = (name: string) => `{ select: ["*", "explode(sequence(1, 10000)) AS ${name}"] }`;
// 10^12 rows a note, which no request lives to finish.
const ENDLESS = ["x", "y", "z"].map(fanOut).join();
export const ENDLESS_ROWS = `{ notes(steps: [{ select: "repeat(owner, 100) AS wide" }, ${ENDLESS}]) { rows } }`;
export const ENDLESS_WORK = `{ notes(steps: [${ENDLESS}], where: "x + y + z < 0") { rows } }`;

export const times = (count: number, make: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => make(i)).join(" ");

export interface Sent {
  method?: string;
  headers?: Record<string, string>;
  body?: string | Buffer;
}

/** Unlike `fetch`, this can send any header, and reads the body only when told. */
export async function open(url: string, { body, method = body ? "POST" : "GET", headers }: Sent = {}) {
  // Once the response has begun, it reports any error itself.
  const sent = request(url, { method, headers, agent: false }).on("error", () => {});
  const [response] = await once(sent.end(body), "response");
  return response as IncomingMessage;
}

export async function send(url: string, sent: Sent = {}) {
  const response = await open(url, sent);
  const body = await text(response);
  const json = /^\{"(data|errors|status)"/.test(body) ? JSON.parse(body) : undefined;
  return { status: response.statusCode, headers: response.headers, body, json, fault: faultOf(json) };
}

/** An answer's errors, a line each, as `CODE message`. */
export const faultOf = (json): string | undefined =>
  json?.errors?.map((error) => `${error.extensions?.code} ${error.message}`).join("\n");

export const overLimit = (name: string) => new RegExp(`^LIMIT_EXCEEDED .*\\((${name}), --max-[a-z-]+\\)`);

export const getUrl = (url: string, query: string) => `${url}?${new URLSearchParams({ query })}`;

export const clientOf = (url: string) => ({
  url,
  ask: (query: string, variables?: object, headers = {}) =>
    send(url, { headers: { ...JSON_BODY, ...headers }, body: JSON.stringify({ query, variables }) }),
  exportUrl: (query: string, more = {}) => `${url}/export?${new URLSearchParams({ query, ...more })}`,
});

/** A bare connection to the server. */
export function socketTo(url: string) {
  const socket = connect(Number(new URL(url).port), "127.0.0.1");
  onTestFinished(() => void socket.destroy());
  return socket;
}

/** Time limits that no pause of the machine can reach. A test shortens only the one that it is about. */
export const UNHURRIED = { maxRequestMs: 3_600_000, maxRowMs: 3_600_000, maxClientMs: 3_600_000 };

export const limitFlags = (limits: object) => Object.entries(limits).flatMap(([name, n]) => [limitFlag(name), `${n}`]);
export const UNHURRIED_FLAGS = limitFlags(UNHURRIED);

/** A service, and what a test needs to put a server in front of it. */
async function backing(sql: string, { config, ...more }: ServiceOptions) {
  const path = makeDatabase(sql);
  const service = await openService(path, {
    ...more,
    config: { ...config, limits: { ...UNHURRIED, ...config?.limits } },
  });
  onTestFinished(() => service.close());
  const log: RequestLog[] = [];
  return { path, service, log, logging: { log: (entry: RequestLog) => log.push(entry) } };
}

/** A server in this process, on loopback, until the current test ends. */
export async function serving(sql = NOTES, serviceOptions: ServiceOptions = {}, options: HandlerOptions = {}) {
  const { path, service, log, logging } = await backing(sql, serviceOptions);
  const server = await listen(service, { host: "127.0.0.1", port: 0, ...logging, ...options });
  onTestFinished(() => server.close());
  return { ...clientOf(server.url), path, log, server };
}

/** The handler in a server of the test's own, which `maxClientMs` gives no limit on the time for headers. */
export async function mounted(sql = NOTES, serviceOptions: ServiceOptions = {}, serverFor = createServer) {
  const { path, service, log, logging } = await backing(sql, serviceOptions);
  const handler = createHandler(service, logging);
  const server = serverFor(handler.listener);
  const sockets = [];
  await once(server.on("connection", (socket) => sockets.push(socket)).listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    for (const socket of sockets) socket.destroy();
    return handler.close();
  });
  return { ...clientOf(`http://127.0.0.1:${server.address().port}/graphql`), path, log };
}

/** Sends a GET, and reads nothing of the answer. */
export function stalledOn(url: string) {
  const { pathname, search } = new URL(url);
  const socket = socketTo(url).pause();
  socket.on("error", () => {}).write(`GET ${pathname}${search} HTTP/1.0\r\nhost: localhost\r\n\r\n`);
  return socket;
}

/** Node reads a reset that arrives with data as a plain end. A write tells them apart: the first after a close succeeds. */
export const wasReset = (socket) =>
  new Promise((resolve) => socket.write("\r\n", (error) => resolve(error?.code === "ECONNRESET")));

export const limited = (limits: object, sql = NOTES) => serving(sql, { config: { limits } });

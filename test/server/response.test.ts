import { once } from "node:events";
import { expect, test } from "vitest";
import {
  COUNT_NOTES,
  getUrl,
  JSON_BODY,
  limited,
  mounted,
  NOTES,
  open,
  overLimit,
  send,
  serving,
  socketTo,
  stalledOn,
  TWO_NOTES,
  times,
} from "./harness.ts";

const repeated = (text: string, count: number) =>
  `{ notes(first: 1, steps: { select: "repeat('${text}', ${count}) AS s" }) { rows } }`;

test("the response's limit is exact, in bytes as they are sent", async () => {
  const query = repeated("€", 1000);
  const { body } = await (await serving()).ask(query);
  const bytes = Buffer.byteLength(body);
  expect((await (await limited({ maxResponseBytes: bytes })).ask(query)).body).toBe(body);
  const api = await limited({ maxResponseBytes: bytes - 1 });
  for (const accept of ["application/json", "text/event-stream", "multipart/mixed"])
    expect((await api.ask(query, {}, { accept })).fault).toMatch(overLimit("maxResponseBytes"));
});

test.each([
  ["*/*", "application/json"],
  ["Application/GraphQL-Response+JSON", "application/graphql-response+json"],
  ["application/json, application/graphql-response+json; charset=utf-8", "application/graphql-response+json"],
  ["application/graphql-response+json;q=0.9, application/json", "application/json"],
  ["application/graphql-response+json; charset=utf-8; q=0", "application/json"],
])("a client that accepts %s gets %s, and caches are told what that depends on", async (accept, type) => {
  const { headers } = await send(getUrl((await serving()).url, COUNT_NOTES), { headers: { accept } });
  expect([headers["content-type"], headers.vary]).toEqual([`${type}; charset=utf-8`, "Accept, Origin"]);
});

test("an error is given once, and cut short", async () => {
  const api = await serving();
  const repeats = await api.ask(`{ ${times(50, (i) => `a${i}: notesByKey(id: 1) { asInt(expr: "nope") }`)} }`);
  expect(repeats.json.errors).toHaveLength(1);
  const distinct = await api.ask(`{ ${times(150, (i) => `a${i}: notesByKey(id: 1) { asInt(expr: "no${i}") }`)} }`);
  expect(distinct.json.errors).toHaveLength(100);
  const { fault } = await api.ask("query ($n: Int) { notes(first: $n) { rows } }", { n: "x".repeat(100_000) });
  expect(fault).toMatch(/Variable "\$n" got invalid value/);
  expect(fault.length).toBeLessThan(4100);
});

const LARGE = { headers: JSON_BODY, body: JSON.stringify({ query: repeated("x", 15_000_000) }) };

test("a client that takes no more of its response is dropped", async () => {
  const api = await mounted(NOTES, { config: { limits: { maxClientMs: 200 } } });
  stalledOn(getUrl(api.url, repeated("x", 15_000_000)));
  await expect.poll(() => api.log[0]?.errors).toEqual(["LIMIT_EXCEEDED"]);
});

test("a response that waits behind another is let go when their connection closes", async () => {
  const api = await serving();
  const socket = socketTo(api.url);
  const get = (query) => `GET /graphql?${new URLSearchParams({ query })} HTTP/1.1\r\nhost: localhost\r\n\r\n`;
  socket.write(get(repeated("x", 15_000_000)) + get(repeated("y", 300_000)));
  await once(socket, "readable");
  await api.ask(COUNT_NOTES);
  socket.destroy();
  await expect.poll(() => api.log.length).toBe(3);
});

test("unsent responses crowd out large requests, never small ones, and only until they have gone", async () => {
  const api = await limited({ maxPendingBytes: 1_000_000 });
  const stalled = await open(api.url, LARGE);
  const large = () => Promise.all([api.ask(repeated("x", 500_000)), api.ask(COUNT_NOTES.padEnd(500_000))]);
  for (const { status, fault } of await large())
    expect([status, fault]).toEqual([503, expect.stringMatching(overLimit("maxPendingBytes"))]);
  expect((await api.ask(COUNT_NOTES)).json).toEqual(TWO_NOTES);
  stalled.destroy();
  await expect.poll(() => api.log.length).toBe(4);
  expect((await large()).map(({ status }) => status)).toEqual([200, 200]);
});

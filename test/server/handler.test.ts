import { once } from "node:events";
import { createServer } from "node:http";
import { json } from "node:stream/consumers";
import { auditServer } from "graphql-http";
import { expect, onTestFinished, test } from "vitest";
import { createHandler } from "../../src/server/handler.ts";
import { apiOver, runSql } from "../support/database.ts";
import { COUNT_NOTES, clientOf, faultOf, JSON_BODY, NOTES, overLimit, send, serving, TWO_NOTES } from "./harness.ts";

test("the endpoint passes every audit of GraphQL over HTTP", async () => {
  const results = await auditServer({ url: (await serving()).url });
  expect(results.length).toBeGreaterThan(50);
  expect(results.filter(({ status }) => status !== "ok").map(({ name }) => name)).toEqual([]);
});

test("as a fetch handler it answers, downloads and guards", async () => {
  const { service } = await apiOver(NOTES, { config: { limits: { maxBodyBytes: 100 } } });
  const handler = createHandler(service, { endpoint: "/api/data" });
  const url = "http://localhost/api/data";
  const post = async (to, body, headers = {}) =>
    (await handler.fetch(new Request(to, { method: "POST", headers: { ...JSON_BODY, ...headers }, body }))).json();
  const body = JSON.stringify({ query: COUNT_NOTES });
  expect(await post(url, body)).toEqual(TWO_NOTES);
  expect(faultOf(await post("http://other.test/api/data", body))).toMatch(/^FORBIDDEN /);
  expect(faultOf(await post(url, body.padEnd(101), { "content-length": "5" }))).toMatch(overLimit("maxBodyBytes"));
  expect(await (await handler.fetch(`${url}/export?query={notes{nodes{id}}}`)).text()).toBe("id\r\n1\r\n2\r\n");
  expect((await handler.fetch("http://localhost/graphql?query={__typename}")).status).toBe(404);
});

test("it takes a body that a framework has already parsed", async () => {
  const handler = createHandler((await apiOver(NOTES)).service);
  const server = createServer(async (request, response) =>
    handler(Object.assign(request, { body: await json(request) }), response),
  );
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  const { ask } = clientOf(`http://127.0.0.1:${server.address().port}/graphql`);
  expect((await ask(COUNT_NOTES)).json).toEqual(TWO_NOTES);
});

test.each([
  [{ endpoint: "graphql" }, "cannot be the endpoint"],
  [{ endpoint: "/:any" }, "cannot be the endpoint"],
  [{ token: "" }, "The token is empty"],
  [{ cors: ["example.com"] }, "is not an origin"],
  [{ cors: ["https://*.example.com"] }, "is not an origin"],
  [{ allowedHosts: ["example.com:80"] }, "is not a host name"],
  [{ persistedOperations: ["{ a }"] }, "an object of queries by id"],
])("the option %j is refused", async (options, message) => {
  const { service } = await apiOver(NOTES);
  expect(() => createHandler(service, options)).toThrow(message);
});

test("a query is validated again when the schema changes", async () => {
  const api = await serving();
  const query = "{ later { totalCount } }";
  expect((await api.ask(query)).fault).toMatch(/^GRAPHQL_VALIDATION_FAILED /);
  runSql(api.path, "CREATE TABLE later (a INT)");
  expect((await api.ask(query)).json).toEqual({ data: { later: { totalCount: 0 } } });
  runSql(api.path, "DROP TABLE later");
  expect((await api.ask(query)).fault).toMatch(/^GRAPHQL_VALIDATION_FAILED /);
});

test("an internal error is told to the log, and not to the client", async () => {
  const allowRows = () => {
    throw new Error("SELECT failed in /srv/private");
  };
  const api = await serving(NOTES, { allowRows });
  const [query, download] = [await api.ask(COUNT_NOTES), await send(api.exportUrl(COUNT_NOTES))];
  for (const { body, fault } of [query, download]) {
    expect(fault).toBe("INTERNAL_SERVER_ERROR Internal error.");
    expect(body).not.toMatch(/SELECT|private/);
  }
  expect(download.status).toBe(500);
  expect(api.log.map(({ fault }) => fault?.split("\n")[0])).toEqual(
    Array(2).fill("Error: SELECT failed in /srv/private"),
  );
});

test("each request is logged once, without its text or variables", async () => {
  const api = await serving();
  const { body } = await api.ask("query Mine($who: String) { notes(where: $who) { rows } }", { who: "private" });
  await send(api.exportUrl("{ notes { nodes { id } } }"));
  await send(`${api.url}/nowhere`);
  const entry = { time: expect.stringMatching(/^\d{4}-.*Z$/), ms: expect.any(Number), method: "GET", status: 200 };
  await expect
    .poll(() => api.log)
    .toEqual([
      { ...entry, method: "POST", path: "/graphql", bytes: body.length, operation: "Mine", errors: ["BAD_TRANSFORM"] },
      { ...entry, path: "/graphql/export", bytes: 10 },
      { ...entry, path: "/graphql/nowhere", status: 404, bytes: 0 },
    ]);
});

test("the explorer can be turned off", async () => {
  const root = async (options) => (await send(new URL("/", (await serving(NOTES, {}, options)).url).href)).status;
  expect([await root({ token: "t" }), await root({ explorer: false })]).toEqual([302, 404]);
});

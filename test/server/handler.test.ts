import { auditServer } from "graphql-http";
import { expect, test } from "vitest";
import { createHandler } from "../../src/server/handler.ts";
import { apiOver, runSql } from "../support/database.ts";
import { COUNT_NOTES, JSON_BODY, NOTES, send, serving } from "./harness.ts";

test("the endpoint passes every audit of GraphQL over HTTP", async () => {
  const results = await auditServer({ url: (await serving()).url });
  expect(results.length).toBeGreaterThan(50);
  expect(results.filter(({ status }) => status !== "ok").map(({ name }) => name)).toEqual([]);
});

test("no other path runs a query, however it ends", async () => {
  const { url } = await serving();
  const post = (path) => send(new URL(path, url).href, { headers: JSON_BODY, body: '{"query":"{__typename}"}' });
  for (const path of ["/graphql", "/graphql/", "/graphql?a=b"]) expect((await post(path)).status, path).toBe(200);
  for (const path of ["/api/graphql", "/?a=/graphql", "/graphql/graphql/"])
    expect((await post(path)).status, path).toBe(404);
  expect((await post("/api")).fault).toBe(
    'BAD_REQUEST Nothing is served at "/api". The endpoint is /graphql (endpoint, --endpoint).',
  );
});

test.each([
  ["mutation { deleteNotes(all: true) { totalCount } }", 403, /^FORBIDDEN This server is read-only.*--write/],
  ["subscription { notes { totalCount } }", 400, /^BAD_TRANSFORM There are no subscriptions/],
])("%s, which the schema lacks, is refused with a code", async (query, status, fault) => {
  const api = await serving();
  const answers = [
    await api.ask(query),
    await api.ask(query, {}, { accept: "application/graphql-response+json" }),
    await send(`${api.url}/export`, { headers: JSON_BODY, body: JSON.stringify({ query }) }),
  ];
  expect(answers).toMatchObject(
    [200, status, status].map((status) => ({ status, fault: expect.stringMatching(fault) })),
  );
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
  await expect.poll(() => api.log.length).toBe(2);
  const lost = await send(`${api.url}/nowhere`);
  const entry = { time: expect.stringMatching(/^\d{4}-.*Z$/), ms: expect.any(Number), method: "GET", status: 200 };
  await expect
    .poll(() => api.log)
    .toEqual([
      { ...entry, method: "POST", path: "/graphql", bytes: body.length, operation: "Mine", errors: ["BAD_TRANSFORM"] },
      { ...entry, path: "/graphql/export", bytes: 10 },
      { ...entry, path: "/graphql/nowhere", status: 404, bytes: lost.body.length, errors: ["BAD_REQUEST"] },
    ]);
});

test("the explorer can be turned off", async () => {
  const root = async (options) => (await send(new URL("/", (await serving(NOTES, {}, options)).url).href)).status;
  expect([await root({ token: "t" }), await root({ explorer: false })]).toEqual([302, 404]);
});

import { GraphQLError } from "graphql";
import { describe, expect, test } from "vitest";
import { COUNT_NOTES, JSON_BODY, NOTES, send, serving, TWO_NOTES } from "./harness.ts";

/** The statuses of one query sent by POST, by GET and as a download. */
async function statuses(api, headers) {
  const answers = await Promise.all([
    api.ask(COUNT_NOTES, undefined, headers),
    send(`${api.url}?${new URLSearchParams({ query: COUNT_NOTES })}`, { headers }),
    send(api.exportUrl(COUNT_NOTES), { headers }),
  ]);
  return [...new Set(answers.map(({ status }) => status))].join();
}

describe("Host", () => {
  test("localhost, addresses and the named hosts are served, and no others", async () => {
    const api = await serving(NOTES, {}, { allowedHosts: ["API.example.com", "*.example.org"] });
    for (const host of ["localhost:1", "app.localhost", "[::1]:80", "10.1.2.3", "api.EXAMPLE.com:8", "a.example.org"])
      expect(await statuses(api, { host }), host).toBe("200");
    for (const host of [
      "example.com",
      "localhost.example.net",
      "127.0.0.1.example.net",
      "badexample.org",
      "a@localhost",
    ])
      expect(await statuses(api, { host }), host).toBe("403");
    expect((await api.ask(COUNT_NOTES, {}, { host: "other.test" })).fault).toBe(
      'FORBIDDEN The host "other.test" is not served. Name it with --allowed-hosts (allowedHosts).',
    );
  });

  test("one that makes no URL is refused without a stack trace", async () => {
    const { status, fault } = await (await serving()).ask(COUNT_NOTES, {}, { host: "localhost:999999" });
    expect([status, fault]).toEqual([400, "BAD_REQUEST The request's URL or Host is not valid."]);
  });
});

describe("Origin", () => {
  test("our own, local and named origins can read answers", async () => {
    const api = await serving(NOTES, {}, { cors: ["https://App.example.com:443/"], allowedHosts: ["own.test"] });
    for (const origin of [
      "https://own.test",
      "http://localhost:5173",
      "http://[::1]:3000",
      "https://app.example.com",
    ]) {
      const { json, headers } = await api.ask(COUNT_NOTES, {}, { origin, host: "own.test" });
      expect([json, headers["access-control-allow-origin"], headers.vary]).toEqual([TWO_NOTES, origin, "Origin"]);
    }
    const behindProxy = { origin: "https://shop.test", "sec-fetch-site": "same-origin" };
    expect(await statuses(api, behindProxy)).toBe("200");
  });

  test("cookies go with named origins, and with local ones only to a local server", async () => {
    const api = await serving(NOTES, {}, { cors: ["https://app.example.com"], allowedHosts: ["own.test"] });
    const cookies = async (origin, host) =>
      (await api.ask(COUNT_NOTES, {}, { origin, host })).headers["access-control-allow-credentials"];
    expect(await cookies("https://app.example.com", "own.test")).toBe("true");
    expect(await cookies("http://localhost:5173", "localhost:4000")).toBe("true");
    expect(await cookies("http://localhost:5173", "[::1]")).toBe("true");
    expect(await cookies("http://localhost:5173", "own.test")).toBeUndefined();
  });

  test("any other is refused, in its preflight too", async () => {
    const api = await serving(NOTES, {}, { cors: ["https://app.example.com"] });
    for (const origin of ["https://other.test", "null", "http://localhost.other.test", "http://app.example.com"]) {
      expect(await statuses(api, { origin }), origin).toBe("403");
      const { status, headers } = await send(api.url, { method: "OPTIONS", headers: { origin } });
      expect([status, headers["access-control-allow-origin"]]).toEqual([403, undefined]);
    }
  });

  test("* lets any page read, but not with cookies", async () => {
    const api = await serving(NOTES, {}, { cors: ["*"] });
    const { headers } = await api.ask(COUNT_NOTES, {}, { origin: "https://other.test" });
    expect(headers["access-control-allow-origin"]).toBe("*");
    expect(headers["access-control-allow-credentials"]).toBeUndefined();
  });

  test("another site may link to a download, but not embed a request", async () => {
    const api = await serving();
    expect(await statuses(api, { "sec-fetch-site": "cross-site", "sec-fetch-mode": "navigate" })).toBe("200");
    expect(await statuses(api, { "sec-fetch-site": "cross-site", "sec-fetch-mode": "no-cors" })).toBe("403");
  });
});

test("nothing that a form or a link can send runs a mutation", async () => {
  const api = await serving(NOTES, { write: true }, { cors: ["*"] });
  const query = "mutation { deleteNotes(all: true) { totalCount } }";
  const forms = {
    "application/x-www-form-urlencoded": `${new URLSearchParams({ query })}`,
    "multipart/form-data; boundary=b": `--b\r\nContent-Disposition: form-data; name="operations"\r\n\r\n${JSON.stringify({ query })}\r\n--b--\r\n`,
    "text/plain": JSON.stringify({ query }),
    "text/plain; application/json": JSON.stringify({ query }),
  };
  for (const url of [api.url, `${api.url}/export`]) {
    for (const [type, body] of Object.entries(forms))
      expect((await send(url, { headers: { "content-type": type }, body })).status, type).toBe(415);
    expect((await send(url, { body: JSON.stringify({ query }) })).status).toBe(415);
    expect((await send(`${url}?${new URLSearchParams({ query })}`)).status).toBe(405);
  }
  expect((await send(`${api.url}/export`, { headers: JSON_BODY, body: JSON.stringify({ query }) })).status).toBe(400);
  expect((await api.ask(COUNT_NOTES)).json).toEqual(TWO_NOTES);
});

describe("a token", () => {
  test("guards queries and downloads", async () => {
    const api = await serving(NOTES, {}, { token: "s3cret" });
    for (const authorization of ["", "Bearer", "Bearer s3cre", "Bearer s3cret2", "Basic s3cret", "s3cret"])
      expect(await statuses(api, { authorization }), authorization).toBe("401");
    expect(await statuses(api, { authorization: "bearer s3cret" })).toBe("200");
    const { headers, fault } = await api.ask("{ __schema { types { name } } }");
    expect(headers["www-authenticate"]).toBe("Bearer");
    expect(fault).toMatch(/^FORBIDDEN This server needs a token/);
    expect((await send(`${api.url}/assets/x/graphql?query={__typename}`)).body).not.toContain("Query");
    expect(JSON.stringify(api.log)).not.toContain("s3cre");
  });

  test("is not asked of probes or preflights", async () => {
    const api = await serving(NOTES, {}, { token: "s3cret" });
    for (const path of ["/health", "/ready"])
      expect((await send(new URL(path, api.url).href, { headers: { host: "pod.test" } })).json).toEqual({
        status: "ok",
      });
    const headers = { origin: "http://localhost:3000", "access-control-request-headers": "authorization" };
    expect(await send(api.url, { method: "OPTIONS", headers })).toMatchObject({
      status: 204,
      headers: { "access-control-allow-headers": "authorization", "access-control-allow-origin": headers.origin },
    });
  });
});

test("with persisted operations, only those run", async () => {
  const persistedOperations = {
    count: COUNT_NOTES,
    owners: "query ($n: Int) { notes(first: $n) { nodes { owner } } }",
  };
  const api = await serving(NOTES, {}, { persistedOperations });
  const post = (params) => send(api.url, { headers: JSON_BODY, body: JSON.stringify(params) });
  expect((await post({ documentId: "count" })).json).toEqual(TWO_NOTES);
  expect((await post({ extensions: { persistedQuery: { version: 1, sha256Hash: "count" } } })).json).toEqual(TWO_NOTES);
  expect((await send(`${api.url}/export?documentId=owners&variables={"n":1}`)).body).toBe("owner\r\nann\r\n");
  expect(await statuses(api, { accept: "text/html" })).toBe("403");
  for (const params of [{}, { documentId: "constructor" }, { documentId: "count", query: "{ tables { name } }" }])
    expect((await post(params)).fault).toMatch(/^FORBIDDEN /);
});

test("the row hook gets what `context` makes of the request, in downloads too", async () => {
  const allowRows = (_table, { user }) => ({ where: "owner = :user", params: { user } });
  const context = async (request) => {
    const user = request.headers.get("x-user");
    if (user) return { user };
    throw new GraphQLError("Sign in.", { extensions: { code: "FORBIDDEN", http: { status: 401 } } });
  };
  const api = await serving(NOTES, { allowRows }, { context });
  const query = "{ notes { nodes { owner } } }";
  for (const user of ["ann", "bob"]) {
    const headers = { "x-user": user };
    expect((await api.ask(query, {}, headers)).json.data.notes.nodes).toEqual([{ owner: user }]);
    expect((await send(api.exportUrl(query), { headers })).body).toBe(`owner\r\n${user}\r\n`);
  }
  expect(await statuses(api, {})).toBe("401");
});

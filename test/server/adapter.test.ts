import { once } from "node:events";
import { createServer } from "node:http";
import * as http2 from "node:http2";
import { text } from "node:stream/consumers";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { createHandler } from "../../src/server/handler.ts";
import { apiOver, makeDatabase } from "../support/database.ts";
import { startServer } from "../support/serve.ts";
import {
  COUNT_NOTES,
  clientOf,
  ENDLESS_WORK,
  faultOf,
  getUrl,
  JSON_BODY,
  mounted,
  NOTES,
  numbers,
  overLimit,
  send,
  TWO_NOTES,
} from "./harness.ts";

const BODY = JSON.stringify({ query: COUNT_NOTES });

describe("fetch", () => {
  const url = "http://localhost/api/data";
  const posting = (to, body, headers = {}) =>
    new Request(to, { method: "POST", headers: { ...JSON_BODY, ...headers }, body });
  async function handler() {
    const { service } = await apiOver(NOTES, { config: { limits: { maxBodyBytes: 100 } } });
    return createHandler(service, { endpoint: "/api/data" });
  }

  test("answers, downloads and guards", async () => {
    const { fetch } = await handler();
    const post = async (...args) => (await fetch(posting(...args))).json();
    expect(await post(url, BODY)).toEqual(TWO_NOTES);
    expect(await post("http://10.0.0.1/api/data", BODY, { origin: "http://10.0.0.1" })).toEqual(TWO_NOTES);
    expect(faultOf(await post("http://other.test/api/data", BODY))).toMatch(/^FORBIDDEN /);
    expect(faultOf(await post(url, BODY.padEnd(101), { "content-length": "5" }))).toMatch(overLimit("maxBodyBytes"));
    expect(await (await fetch(new Request(`${url}/export?query={notes{nodes{id}}}`))).text()).toBe("id\r\n1\r\n2\r\n");
  });

  test("takes one request several times at once", async () => {
    const { fetch, close } = await handler();
    const request = new Request(getUrl(url, COUNT_NOTES));
    for (const response of await Promise.all([fetch(request), fetch(request)]))
      expect(await response.json()).toEqual(TWO_NOTES);
    await close();
  });

  test("says so if the body has been read", async () => {
    const request = posting(url, BODY);
    await request.text();
    expect(faultOf(await (await (await handler()).fetch(request)).json())).toMatch(/already been read/);
  });
});

describe("behind a body parser", () => {
  const parsing = (parse) =>
    mounted(NOTES, { write: true }, (listener) =>
      createServer(async (request, response) =>
        listener(Object.assign(request, { body: parse(await text(request)) }), response),
      ),
    );

  test.each([JSON.parse, String, Buffer.from])("it takes the body that is left to it (%#)", async (parse) => {
    expect((await (await parsing(parse)).ask(COUNT_NOTES)).json).toEqual(TWO_NOTES);
  });

  test("it says so if none is left", async () => {
    expect((await (await parsing(() => undefined)).ask(COUNT_NOTES)).fault).toMatch(/^BAD_REQUEST .*already been read/);
  });

  test("a form still runs no mutation", async () => {
    const api = await parsing((body) => Object.fromEntries(new URLSearchParams(body)));
    const body = `${new URLSearchParams({ query: "mutation { deleteNotes(all: true) { totalCount } }" })}`;
    const headers = { "content-type": "application/x-www-form-urlencoded" };
    expect((await send(api.url, { headers, body })).status).toBe(415);
  });
});

describe("over HTTP/2", () => {
  async function connected(sql: string, serviceOptions = {}) {
    // Node gives each warning once a process, so whichever test comes first must hear it.
    const warn = vi.spyOn(process, "emitWarning");
    onTestFinished(() => {
      const kinds = warn.mock.calls.map(([, kind]) => kind);
      warn.mockRestore();
      expect(kinds).not.toContain("UnsupportedWarning");
    });
    const api = await mounted(sql, serviceOptions, http2.createServer);
    const session = http2.connect(api.url);
    onTestFinished(() => session.destroy());
    const post = (path, query) =>
      session.request({ ":method": "POST", ":path": path, ...JSON_BODY }).end(JSON.stringify({ query }));
    return { ...api, post };
  }

  test("a download's late error resets its stream, and no other", async () => {
    const api = await connected(`${NOTES} ${numbers(40_000)}`);
    const download = api.post("/graphql/export", '{ numbers(steps: { select: "1 div (id - 30000)" }) { rows } }');
    await expect(once(download.resume(), "close")).rejects.toThrow("NGHTTP2_INTERNAL_ERROR");
    expect(JSON.parse(await text(api.post("/graphql", COUNT_NOTES)))).toEqual(TWO_NOTES);
  });

  test("a large answer arrives whole, and its request ends", async () => {
    const api = await connected(NOTES);
    const answer = await text(api.post("/graphql", "{ notes { nodes { asString(expr: \"repeat('x', 500000)\") } } }"));
    await expect.poll(() => api.log).toMatchObject([{ status: 200, bytes: answer.length }]);
  });

  test("a client that leaves stops its work", async () => {
    let hasBegun = false;
    const api = await connected(NOTES, { allowRows: () => (hasBegun = true) });
    const stream = api.post("/graphql", ENDLESS_WORK);
    await expect.poll(() => hasBegun).toBe(true);
    stream.close(http2.constants.NGHTTP2_CANCEL);
    await expect.poll(() => api.log[0]?.status).toBe(499);
  });
});

test("where Yoga uses the platform's own Response, as under Next.js, a response is still measured", async () => {
  const nodeFlags = ["--import", "data:text/javascript,globalThis.__NEXT_TEST=true"];
  const server = await startServer([makeDatabase(NOTES), "--max-response-bytes", "3000"], { nodeFlags });
  onTestFinished(() => server.stop("SIGKILL"));
  const api = clientOf(server.url);
  const { json, headers, body } = await api.ask(COUNT_NOTES);
  expect([json, headers["content-length"]]).toEqual([TWO_NOTES, `${body.length}`]);
  expect((await api.ask("{ __schema { types { description } } }")).fault).toMatch(overLimit("maxResponseBytes"));
  expect((await send(api.exportUrl("{ notes { nodes { id } } }"))).body).toBe("id\r\n1\r\n2\r\n");
});

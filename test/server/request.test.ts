import { once } from "node:events";
import { text } from "node:stream/consumers";
import { expect, test } from "vitest";
import { COUNT_NOTES, JSON_BODY, limited, NOTES, overLimit, send, serving, socketTo, TWO_NOTES } from "./harness.ts";

const BODY = JSON.stringify({ query: COUNT_NOTES });

test.each([{}, { "transfer-encoding": "chunked" }])("the body's limit is exact with headers %j", async (more) => {
  const { url } = await limited({ maxBodyBytes: 100_000 });
  const headers = { ...JSON_BODY, ...more };
  expect((await send(url, { headers, body: BODY.padEnd(100_000) })).json).toEqual(TWO_NOTES);
  for (const size of [100_001, 5_000_000]) {
    const { status, fault } = await send(url, { headers, body: BODY.padEnd(size) });
    expect([status, fault]).toEqual([413, expect.stringMatching(overLimit("maxBodyBytes"))]);
  }
});

test("JSON is measured outside its strings, in a body and in a URL", async () => {
  const api = await limited({ maxNesting: 5, maxBodyValues: 20 });
  const query = "query ($p: JSON) { notes(params: $p) { totalCount } }";
  expect((await api.ask(query, { p: { a: `\\"${"[,".repeat(50)}\\`, b: [[1]] } })).json).toEqual(TWO_NOTES);
  expect((await api.ask(query, { p: { a: "\\", b: [[[1]]] } })).fault).toMatch(overLimit("maxNesting"));
  expect((await api.ask(query, { p: { a: Array(20).fill(0) } })).fault).toMatch(overLimit("maxBodyValues"));
  const deep = await send(api.exportUrl(query, { variables: '{"p":[[[[[1]]]]]}' }));
  expect([deep.status, deep.fault]).toEqual([400, expect.stringMatching(overLimit("maxNesting"))]);
});

test("a malformed request gets 400 and its cause", async () => {
  const { url } = await serving();
  const post = (body) => send(url, { headers: JSON_BODY, body });
  const cases = [
    [post("{"), "The request's body is not JSON"],
    [post('{"qeury":"{a}"}'), 'has no "query"'],
    [post("null"), "must be an object"],
    [post(`[${BODY}]`), "Batching is not supported"],
    [post(Buffer.from('{"query":"\xe9"}', "latin1")), "not UTF-8"],
    [post('{"query":"{a}","operationName":1}'), '"operationName" must be a string'],
    [send(`${url}?query={a}&variables={`), 'The parameter "variables" is not JSON'],
  ];
  for (const [answer, cause] of cases)
    expect(await answer).toMatchObject({ status: 400, fault: expect.stringMatching(`^BAD_REQUEST .*${cause}`) });
});

test("long integers in variables stay exact, and are still floats where one is wanted", async () => {
  const api = await serving("CREATE TABLE t (id INTEGER PRIMARY KEY, x REAL)", { write: true });
  const query = "mutation ($rows: [TInsert!]!) { insertT(rows: $rows) { rows } }";
  const body = `{"query":"${query}","variables":{"rows":[{"id":9007199254740993,"x":1234567890123456800}]}}`;
  expect((await send(api.url, { headers: JSON_BODY, body })).json.data.insertT.rows).toEqual([
    { id: "9007199254740993", x: 1234567890123456800 },
  ]);
});

test("a URL may be long, up to its limit", async () => {
  const api = await serving();
  expect((await send(api.exportUrl(COUNT_NOTES.padEnd(50_000)))).status).toBe(200);
  const { status, fault } = await send(api.exportUrl(COUNT_NOTES.padEnd(66_000)));
  expect([status, fault]).toEqual([431, expect.stringMatching(overLimit("maxHeaderBytes"))]);
});

test("a client that reads only once it has sent all of a far longer URL is still told why", async () => {
  const socket = socketTo((await serving()).url).pause();
  const line = `GET /graphql?${"x".repeat(20_000_000)} HTTP/1.1\r\n\r\n`;
  expect(await new Promise((sent) => socket.write(line, sent))).toBeFalsy();
  expect(await text(socket)).toMatch(/^HTTP\/1.1 431 /);
});

test("properties that GraphQL over HTTP does not define are ignored, and an empty name is none", async () => {
  const body = JSON.stringify({ query: COUNT_NOTES, operationName: "", id: 1, documentId: "x" });
  expect((await send((await serving()).url, { headers: JSON_BODY, body })).json).toEqual(TWO_NOTES);
});

const HEAD = "POST /graphql HTTP/1.1\r\nhost: localhost\r\ncontent-type: application/json\r\ncontent-length: 99\r\n";

test("a body that is declared too large is refused before it is sent", async () => {
  const socket = socketTo((await limited({ maxBodyBytes: 98 })).url);
  socket.write(`${HEAD}\r\n`);
  expect(String(await once(socket, "data"))).toMatch(/^HTTP\/1.1 413 /);
});

test("a client that stops sending is told so and dropped", async () => {
  const { url } = await limited({ maxClientMs: 100 });
  const answers = ["", HEAD, `${HEAD}\r\n{`].map((start) => {
    const socket = socketTo(url);
    socket.write(start);
    // If the time is up before the server has read what was sent, a reset follows the answer.
    const parts = [];
    socket.on("error", () => {}).on("data", (part) => parts.push(part));
    return new Promise((closed) => socket.on("close", () => closed(parts.join(""))));
  });
  for (const answer of await Promise.all(answers)) expect(answer).toMatch(/^HTTP\/1.1 408 .*maxClientMs/s);
});

test("a client that is still sending takes no place, and may leave", async () => {
  const api = await limited({ maxConcurrentRequests: 1 }, NOTES);
  const socket = socketTo(api.url);
  socket.write(`${HEAD}expect: 100-continue\r\n\r\n{`);
  await once(socket, "data");
  expect((await api.ask(COUNT_NOTES)).json).toEqual(TWO_NOTES);
  socket.destroy();
  await expect.poll(() => api.log.map(({ status }) => status)).toEqual([200, 499]);
});

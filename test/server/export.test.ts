import { expect, test } from "vitest";
import { attachment } from "../../src/server/export/file-name.ts";
import { createHandler } from "../../src/server/handler.ts";
import { apiOver, runSql } from "../support/database.ts";
import {
  ENDLESS_ROWS,
  getUrl,
  JSON_BODY,
  limited,
  mounted,
  NOTES,
  numbers,
  open,
  overLimit,
  send,
  serving,
  stalledOn,
  wasReset,
} from "./harness.ts";

const FAILS_LATE = '{ numbers(steps: { select: "1 div (id - 30000) AS n" }) { rows } }';

test("a link gives CSV, and a POST takes variables and an operation's name", async () => {
  const api = await serving();
  const link = await send(api.exportUrl('{ notes(explode: "tags") { rows } }'), { headers: { accept: "text/html" } });
  expect(link).toMatchObject({
    body: "id,owner,tags\r\n1,ann,a\r\n1,ann,b\r\n2,bob,c\r\n",
    headers: { "content-type": "text/csv; charset=utf-8", "content-disposition": 'attachment; filename="notes.csv"' },
  });
  const query = "query A { tables { name } } query B($w: String) { notes(where: $w) { nodes { who: owner tags } } }";
  const body = JSON.stringify({ query, operationName: "B", variables: { w: "id = 2" } });
  const posted = await send(`${api.url}/export?format=jsonl`, { headers: JSON_BODY, body });
  expect(posted.body).toBe('{"who":"bob","tags":["c"]}\n');
});

test("a download is whole, whatever the limits on pages and responses", async () => {
  const api = await limited({ maxPageRows: 100, maxResponseBytes: 1000 }, numbers(50_000));
  const { body } = await send(api.exportUrl("{ numbers { rows } }"));
  expect(body).toBe(`id\r\n${Array.from({ length: 50_000 }, (_, i) => `${i + 1}\r\n`).join("")}`);
  expect((await send(api.exportUrl('{ numbers(where: "false") { rows } }', { format: "jsonl" }))).body).toBe("");
});

test("an early error has a status and a JSON body", async () => {
  const api = await limited({ maxQueryDepth: 3 });
  const cases = [
    ["{", 400, "GRAPHQL_PARSE_FAILED"],
    ["{ nope }", 400, "GRAPHQL_VALIDATION_FAILED"],
    ["{ notes { edges { node { id } } } }", 400, "LIMIT_EXCEEDED"],
    ["{ tables { name } }", 400, "BAD_TRANSFORM"],
    ["query ($n: Int!) { notes(first: $n) { rows } }", 400, "BAD_TRANSFORM"],
    ['{ notes(after: "x") { rows } }', 400, "BAD_CURSOR"],
    ['{ notes(where: "1 div (id - 1) = 1") { rows } }', 422, "BAD_VALUE"],
    ['{ notes(where: "size(sequence(id, 9999999)) = 1") { rows } }', 422, "LIMIT_EXCEEDED"],
  ];
  for (const [query, status, code] of cases) {
    const answer = await send(api.exportUrl(query), { headers: { accept: "text/csv" } });
    expect([answer.status, answer.json.errors[0].extensions.code], query).toEqual([status, code]);
    expect(answer.headers["content-disposition"]).toBeUndefined();
  }
  expect((await send(api.exportUrl("{ notes { rows } }", { format: "constructor" }))).fault).toBe(
    "BAD_REQUEST The format of an export is csv or jsonl.",
  );
});

test("a late error breaks the connection, and is logged", async () => {
  const api = await serving(numbers(40_000));
  await expect(send(api.exportUrl(FAILS_LATE))).rejects.toMatchObject({ code: "ECONNRESET" });
  await expect.poll(() => api.log[0]).toMatchObject({ status: 200, errors: ["BAD_VALUE"] });
});

test("a late error resets an HTTP/1.0 connection, where a close would pass for the end of the file", async () => {
  const api = await serving(numbers(40_000));
  const socket = stalledOn(api.exportUrl(FAILS_LATE));
  await expect.poll(() => api.log[0]?.errors).toEqual(["BAD_VALUE"]);
  expect(await wasReset(socket)).toBe(true);
});

test("a late error fails the body that a fetch handler gave", async () => {
  const handler = createHandler((await apiOver(numbers(40_000))).service);
  const response = await handler.fetch(new Request(getUrl("http://localhost/graphql/export", FAILS_LATE)));
  await expect(response.text()).rejects.toThrow(/zero/i);
});

// In rollback-journal mode, another program can write only when no snapshot is open.
const WRITE = "PRAGMA busy_timeout = 0; UPDATE notes SET owner = 'cy'";

test("a stalled client holds back the rows, and then loses its snapshot", async () => {
  const api = await mounted(NOTES, { config: { limits: { maxClientMs: 200 } } });
  const socket = stalledOn(api.exportUrl(ENDLESS_ROWS));
  await expect.poll(() => api.log[0]?.errors).toEqual(["LIMIT_EXCEEDED"]);
  expect(api.log[0].bytes).toBeLessThan(64 * 2 ** 20);
  runSql(api.path, WRITE);
  expect(await wasReset(socket)).toBe(true);
});

test("a download that outlasts its limit is broken off", async () => {
  const api = await limited({ maxExportMs: 100 });
  await expect(send(api.exportUrl(ENDLESS_ROWS))).rejects.toMatchObject({ code: "ECONNRESET" });
  await expect.poll(() => api.log[0]?.errors).toEqual(["LIMIT_EXCEEDED"]);
});

test("a client that leaves gives back its place and its snapshot", async () => {
  const api = await limited({ maxConcurrentExports: 1 }, NOTES);
  const response = await open(api.exportUrl(ENDLESS_ROWS));
  expect((await send(api.exportUrl("{ notes { rows } }"))).fault).toMatch(overLimit("maxConcurrentExports"));
  expect(() => runSql(api.path, WRITE)).toThrow("locked");
  response.destroy();
  await expect.poll(() => api.log.length).toBe(2);
  runSql(api.path, WRITE);
  expect((await send(api.exportUrl("{ notes { nodes { owner } } }"))).body).toBe("owner\r\ncy\r\ncy\r\n");
});

test.each([
  ["Order Details", 'filename="Order Details.csv"'],
  ['../a"\r\nSet-Cookie: b;%2f', 'filename="_a_Set-Cookie_ b_2f.csv"'],
  ["année\u202e", "filename=\"ann_e_.csv\"; filename*=UTF-8''ann%C3%A9e_.csv"],
  [" ", 'filename="export.csv"'],
  ["\ud800", 'filename="_.csv"'],
])("the table %j is saved under a harmless name", (table, name) => {
  expect(attachment(table, "csv")).toBe(`attachment; ${name}`);
});

import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { createHandler, type HandlerOptions } from "../../src/server/handler.ts";
import { apiOver } from "../support/database.ts";

const BROWSER = "text/html,application/xhtml+xml,*/*;q=0.8";

async function getter(options: HandlerOptions = {}) {
  const { service } = await apiOver("CREATE TABLE t (a TEXT)");
  const handler = createHandler(service, options);
  return async (path: string, accept = BROWSER, method = "GET", more = {}) =>
    handler.fetch(new Request(new URL(path, "http://localhost"), { method, headers: { accept, ...more } }));
}

test.each([
  ["/graphql", "/graphql"],
  ["/graphql", "/graphql/"],
  ["/api/v1", "/api/v1?query=%7Btables%7Bname%7D%7D"],
])("with the endpoint %s, the page at %s and all it links to need no token", async (endpoint, path) => {
  const get = await getter({ endpoint, token: "secret" });
  const page = await get(path);
  expect(page.headers.get("cache-control")).toBe("no-cache");
  const links = [...(await page.text()).matchAll(/(?:src|href)="([^"]+)"/g)].map(([, link]) => link);
  const types = new Set();
  for (const link of links) {
    const asset = await get(new URL(link, `http://localhost${path}`).href, "*/*");
    expect([asset.status, asset.headers.get("cache-control")]).toEqual([200, expect.stringContaining("immutable")]);
    types.add(asset.headers.get("content-type")?.split(";")[0]);
  }
  expect(types).toEqual(new Set(["text/javascript", "text/css", "image/svg+xml"]));
});

test("an asset is compressed for a client that takes gzip, and for no other", async () => {
  const get = await getter();
  const [, path] = /href="([^"]+\.css)"/.exec(await (await get("/graphql")).text());
  const asset = (encodings) => get(path, "*/*", "GET", { "accept-encoding": encodings });
  const [plain, zipped] = [await asset("br, gzip;q=0"), await asset("deflate, gzip")];
  expect([plain, zipped].map(({ headers }) => [headers.get("content-encoding"), headers.get("vary")])).toEqual([
    [null, "Accept-Encoding, Origin"],
    ["gzip", "Accept-Encoding, Origin"],
  ]);
  expect(String(gunzipSync(await zipped.arrayBuffer()))).toBe(await plain.text());
});

test("the policy allows no other host, no inline script and no frame", async () => {
  const policy = (await (await getter())("/graphql")).headers.get("content-security-policy") ?? "";
  const rules = policy.split("; ");
  expect(rules).toEqual(expect.arrayContaining(["default-src 'none'", "script-src 'self'", "frame-ancestors 'none'"]));
  const sources = new Set(rules.flatMap((rule) => rule.split(" ").slice(1)));
  expect(sources).toEqual(new Set(["'none'", "'self'", "'unsafe-inline'", "data:"]));
});

test.each(["application/json", "*/*", "application/json, text/html;q=0"])("a GET for %s is a query", async (accept) => {
  const response = await (await getter())("/graphql?query={tables{name}}", accept);
  expect(await response.json()).toEqual({ data: { tables: [{ name: "t" }] } });
});

test("the root leads to the page, and HEAD has no body", async () => {
  const get = await getter();
  const root = await get("/?query=x");
  expect([root.status, root.headers.get("location")]).toEqual([302, "./graphql?query=x"]);
  const head = await get("/graphql", BROWSER, "HEAD");
  expect([head.status, await head.text()]).toEqual([200, ""]);
});

test.each(["", "nope.js", "..%2Findex.html", "..%2F..%2F..%2Fpackage.json", "..%5Cindex.html", "%00", "%"])(
  "there is no asset %j",
  async (name) => {
    expect((await (await getter())(`/graphql/assets/${name}`)).status).toBe(404);
  },
);

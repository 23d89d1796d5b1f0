import { readFile } from "node:fs/promises";
import type { Browser, Page } from "playwright-core";
import { afterAll, beforeAll, expect, test } from "vitest";
import { counting, makeDatabase, runSql } from "../support/database.ts";
import { launchBrowser, openPage, serve } from "./browser.ts";

function explorerOn(page: Page) {
  const results = page.getByRole("region", { name: "Rows" });
  /** Replaces an editor's text, as pasting does. */
  async function fill(editor: string, text: string) {
    await page.locator(`${editor} .monaco-editor:visible`).click();
    await page.keyboard.press("ControlOrMeta+A");
    await page.evaluate((pasted) => navigator.clipboard.writeText(pasted), text);
    await page.keyboard.press("ControlOrMeta+V");
  }
  return {
    page,
    results,
    tabs: () => page.locator('[id^="graphiql-session-tab-"]').allTextContents(),
    openTab: (title: string) => page.locator(`[id^="graphiql-session-tab-"][title="${title}"]`).click(),
    headings: () => results.locator("thead th > *").allTextContents(),
    row: (at: number) => results.locator("tbody tr").nth(at).locator("td").allTextContents(),
    extent: () => results.locator("output").textContent(),
    json: async () => (await page.getByLabel("Result Window").innerText()).replace(/\s+/g, " "),
    press: (name: string) => page.getByRole("button", { name, exact: true }).click(),
    async setHeaders(headers: object) {
      await page.getByText("Headers", { exact: true }).click();
      await fill(".graphiql-editor-tool", JSON.stringify(headers));
    },
    async run(query: string) {
      await page.getByText(/\d+ types/).waitFor();
      await fill(".graphiql-query-editor", query);
      await page.keyboard.press("ControlOrMeta+Enter");
    },
    async download(button: string) {
      const [file] = await Promise.all([page.waitForEvent("download"), this.press(button)]);
      return readFile(await file.path(), "utf8");
    },
  };
}

let browser: Browser;
beforeAll(async () => {
  browser = await launchBrowser();
});
afterAll(() => browser?.close());

const open = async (url: string, options: Parameters<typeof openPage>[2] = {}) =>
  explorerOn(await openPage(browser, url, { permissions: ["clipboard-read", "clipboard-write"], ...options }));

const { poll } = expect;

const MARKUP = '<img src=x onerror="alert(1)"><script>alert(2)</script>';
const ODD = `
  CREATE TABLE "<b>my table</b>" ("10" TEXT, "2" INT, "__proto__" TEXT, "<i>a\`b</i>" TEXT);
  INSERT INTO "<b>my table</b>" SELECT '${MARKUP}', i, '=1+1', '<u>x</u>|y' || (i % 3) FROM ${counting(500)}`;

test("the demo opens on a working example, which pages and downloads", async () => {
  const explorer = await open(new URL("/", (await serve()).url).href);
  await poll(explorer.extent).toBe("1–20 of 649");
  expect(await explorer.headings()).toEqual(["cca3", "string", "region", "string", "borders", "string"]);
  expect(await explorer.row(0)).toEqual(["AFG", "Asia", "IRN"]);
  await poll(explorer.json).toContain('"borders": "IRN"');
  await explorer.press("Next page");
  await poll(explorer.extent).toBe("21–40 of 649");
  await explorer.press("Previous page");
  await poll(explorer.extent).toBe("1–20 of 649");
  expect((await explorer.download("Download CSV")).trimEnd().split("\r\n")).toHaveLength(650);

  await explorer.openTab("CountRegion");
  await poll(() => explorer.results.getByRole("listitem").first().textContent()).toBe("Africa59");
  await explorer.results.getByText("Table", { exact: true }).click();
  expect(await explorer.row(0)).toEqual(["Africa", "59"]);

  await explorer.run('{ codes(split: {column: "c1", pattern: "|"}) { rows } letters { nodes { col1 } } }');
  await poll(() => explorer.results.locator(".warning").textContent()).toContain('write separator: "|"');
  await explorer.results.getByLabel("Field").selectOption("letters");
  await poll(explorer.headings).toEqual(["col1", "String"]);

  await explorer.run('{ codes(steps: {select: "c2"}) { show } }');
  await poll(() => explorer.results.locator("pre").innerText()).toContain("+----+\n|  c2|\n+----+\n|aaaa|\n");
  await explorer.run('{ codes(where: "c1 = c3") { show } }');
  await poll(() => explorer.results.getByRole("alert").innerText()).toContain("\n  c1 = c3\n       ^");
  await explorer.page.getByText("Connected", { exact: true }).waitFor();
});

test("the editor's helpers work, in light and in dark", async () => {
  const explorer = await open((await serve()).url, { colorScheme: "dark" });
  const { page, results } = explorer;
  const ink = () =>
    results
      .locator("td .cell")
      .first()
      .evaluate((cell) => getComputedStyle(cell).color);
  const lightness = async () => Number((await ink()).match(/[\d.]+/)?.[0]);
  await poll(lightness).toBeGreaterThan(0.7);
  await page.emulateMedia({ colorScheme: "light" });
  await poll(lightness).toBeLessThan(0.3);

  const sash = await results.getByRole("separator").boundingBox();
  await page.mouse.move(sash.x + 100, sash.y + 3);
  await page.mouse.down();
  await page.mouse.move(sash.x + 100, sash.y + 203);
  await page.mouse.up();
  await poll(async () => (await results.boundingBox()).y).toBeGreaterThan(sash.y + 180);

  await page.getByRole("button", { name: /Functions/ }).click();
  await page.getByLabel("Search functions").fill("split part");
  await poll(() => page.locator(".function").first().innerText()).toContain("split_part('a.b.c', '.', 2)");

  await explorer.run("{ letters { rows } }");
  await explorer.press("Prettify editors");
  await poll(() => page.locator(".graphiql-query-editor .view-line").count()).toBeGreaterThan(4);
  await page.locator(".graphiql-query-editor").getByText("rows").click();
  await page.keyboard.press("End");
  await page.keyboard.type(" totalC");
  await page.locator(".suggest-widget").getByText("totalCount").first().waitFor();

  await page.getByRole("button", { name: /Query Builder/i }).click();
  await page.getByRole("complementary").getByText("students").first().waitFor();
});

test("markup and odd names stay text", async () => {
  const explorer = await open((await serve([makeDatabase(ODD)])).url);
  await poll(explorer.extent).toBe("1–20 of 1,000");
  const names = (await explorer.headings()).filter((_text, i) => i % 2 === 0);
  expect(names).toEqual(["10", "2", "__proto__", "<i>a`b</i>"]);
  expect(await explorer.row(0)).toEqual([MARKUP, "1", "=1+1", "<u>x</u>"]);
  expect(await explorer.download("Download CSV")).toContain(",1,'=1+1,<u>x</u>\r\n");
  await explorer.openTab("CountIAB");
  await poll(() => explorer.results.getByRole("listitem").first().textContent()).toBe("<u>x</u>500");
  expect(await explorer.results.locator("img, script, u").count()).toBe(0);

  await explorer.run("{ b_my_table_b(first: 500) { rows } }");
  await poll(explorer.extent).toBe("1–500");
  await poll(async () => {
    await explorer.results.locator("tbody tr").last().scrollIntoViewIfNeeded();
    return explorer.results.locator("tbody tr").count();
  }).toBe(500);
});

test("a link opens its query beside the examples, and does not run it", async () => {
  const server = await serve([makeDatabase("CREATE TABLE t (a INT); INSERT INTO t VALUES (1), (2)"), "--write"]);
  const query = "mutation Linked($n: Int) { deleteT(all: true, first: $n) { rows } }";
  // The editors are held back, so that another tab is chosen before they load.
  let loadEditors: () => void;
  const held = new Promise<void>((resume) => (loadEditors = resume));
  const explorer = await open(`${server.url}?${new URLSearchParams({ query, variables: '{"n": 1}' })}`, {
    prepare: (page) => page.route(/\/assets\/(?!index-).*\.js$/, (route) => held.then(() => route.continue())),
  });
  await poll(explorer.tabs).toEqual(["Linked", "BrowseT", "Tables"]);
  await explorer.openTab("BrowseT");
  expect(await explorer.page.locator(".monaco-editor").count()).toBe(0);
  loadEditors();
  await poll(explorer.extent).toBe("1–2 of 2");
  await explorer.openTab("Linked");
  await explorer.page.locator(".graphiql-query-editor .monaco-editor").click();
  await explorer.page.keyboard.press("ControlOrMeta+Enter");
  await poll(explorer.extent).toBe("1–1");
  expect(await explorer.results.getByRole("button").allTextContents()).toEqual(["Download page"]);
  expect(await explorer.download("Download page")).toBe("a\r\n1\r\n");

  const types = explorer.page.getByText(/\d+ types/);
  const before = await types.textContent();
  await explorer.run('mutation { createTable(name: "fresh", schema: "x INT", rows: [{x: 7}]) { name } }');
  await poll(() => types.textContent()).not.toBe(before);
  await explorer.run("{ fresh { rows } }");
  await poll(() => explorer.row(0)).toEqual(["7"]);
});

test("tabs are kept for their own database only", async () => {
  const path = makeDatabase("CREATE TABLE one (a INT); INSERT INTO one VALUES (1)");
  const explorer = await open((await serve([path])).url);
  const { page } = explorer;
  await explorer.run("query Mine { one { rows } }");
  await poll(() => page.evaluate(() => JSON.stringify(localStorage))).toMatch(/title\W+Mine/);
  runSql(path, "ALTER TABLE one RENAME TO two");
  await page.reload();
  await poll(explorer.extent).toBe("1–1 of 1");
  expect(await explorer.tabs()).toEqual(["BrowseTwo", "Tables"]);
  runSql(path, "ALTER TABLE two RENAME TO one");
  await page.reload();
  await poll(explorer.tabs).toEqual(["Mine", "Tables"]);
});

test("a token is asked for once, and goes with every request", async () => {
  const server = await serve([], { RESHAPEQL_TOKEN: "open-sesame" });
  const explorer = await open(server.url, { expectedErrors: /status of 401/ });
  const { page } = explorer;
  await page.getByLabel("Token").fill("wrong");
  await explorer.press("Open the explorer");
  await page.getByText("The server refused that token.").waitFor();
  await page.getByLabel("Token").fill("open-sesame");
  await explorer.press("Open the explorer");
  await explorer.press("Next page");
  await poll(explorer.extent).toBe("21–40 of 649");
  expect(await explorer.download("Download CSV")).toContain("AFG,Asia,IRN");

  await explorer.setHeaders({ Authorization: "Bearer stale" });
  await explorer.press("Next page");
  await poll(() => explorer.results.getByRole("alert").textContent()).toContain("in Headers, below the editor");
  await explorer.setHeaders({ authorization: "Bearer open-sesame" });
  await explorer.openTab("CountRegion");
  await poll(explorer.extent).toBe("1–6 of 6");
  await poll(() => page.getByLabel("Variables and Headers").innerText()).toContain('"authorization"');
  expect(await page.evaluate(() => JSON.stringify(localStorage))).not.toContain("open-sesame");
});

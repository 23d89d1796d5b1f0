import { resolve } from "node:path";
import { build, preview } from "vite";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder } from "../support/database.ts";
import { launchBrowser, openPage, serve } from "./browser.ts";

const root = resolve(import.meta.dirname, "../../examples/countries-app");

test("the example app scrolls through every exploded row once, and filters by language", async () => {
  const server = await serve();
  vi.stubEnv("RESHAPEQL_URL", server.url);
  onTestFinished(() => void vi.unstubAllEnvs());
  const options = { root, logLevel: "error", build: { outDir: scratchFolder() } } as const;
  await build(options);
  const app = await preview({ ...options, preview: { host: "127.0.0.1", port: 0 } });
  onTestFinished(() => app.close());
  const browser = await launchBrowser();
  onTestFinished(() => browser.close());

  const page = await openPage(browser, app.resolvedUrls?.local[0] as string);
  const status = page.getByRole("status");
  const shown = async () => (await page.locator("tbody tr").allInnerTexts()).map((row) => row.split("\t"));
  async function scrollUntil(text: string) {
    const scrolled = async () => {
      await status.scrollIntoViewIfNeeded();
      return status.innerText();
    };
    await expect.poll(scrolled).toBe(text);
  }

  const { data } = await server.ask(`{
    countries(explode: "languages", steps: {select: ["name.common", "region", "value"]}, orderBy: "common", first: 1000) {
      rows
    }
  }`);
  const all = data.countries.rows.map(Object.values);
  await expect.poll(() => status.innerText()).toBe(`30 of ${all.length}`);
  expect(await page.getByRole("contentinfo").innerText()).toContain("Open Database License (ODbL)");
  await scrollUntil(`${all.length} of ${all.length}`);
  expect(await shown()).toEqual(all);

  await page.getByRole("button", { name: "French 46" }).click();
  await scrollUntil("46 of 46");
  expect(await shown()).toEqual(all.filter((row: string[]) => row[2] === "French"));

  await page.getByRole("button", { name: "All languages" }).click();
  await expect.poll(shown).toEqual(all);
});

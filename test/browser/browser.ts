import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { expect, onTestFinished } from "vitest";
import { UNHURRIED_FLAGS } from "../server/harness.ts";
import { startServer } from "../support/serve.ts";

const WAIT_MS = 120_000;

const COMMANDS = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable", "chrome.exe"];
const USUAL_PLACES = [
  "/usr/bin/chromium",
  "/snap/bin/chromium",
  "/opt/google/chrome/chrome",
  "/Applications/Chromium.app/Contents/MacOS/Chromium",
  "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
  "C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe",
];

function findChromium() {
  const { CHROMIUM, PATH = "" } = process.env;
  if (CHROMIUM && !existsSync(CHROMIUM)) throw new Error(`CHROMIUM is set to ${CHROMIUM}, which does not exist.`);
  const onPath = PATH.split(delimiter).flatMap((folder) => COMMANDS.map((command) => join(folder, command)));
  const found = CHROMIUM || [...onPath, ...USUAL_PLACES].find((path) => existsSync(path));
  if (!found) throw new Error("The browser tests need Chromium or Chrome. Install one, or set CHROMIUM to its path.");
  return found;
}

/** The caller closes it. */
export const launchBrowser = () =>
  chromium.launch({ executablePath: findChromium(), args: ["--disable-gpu", "--disable-quic"], timeout: WAIT_MS });

/** A server until the current test ends. */
export async function serve(args: string[] = [], env = {}) {
  const server = await startServer([...args, ...UNHURRIED_FLAGS], { env });
  onTestFinished(async () => void (await server.stop()));
  return server;
}

interface PageOptions extends BrowserContextOptions {
  /** Console errors that the test provokes, such as Chromium's own line about a 401. */
  expectedErrors?: RegExp;
  /** Other servers of the test's own that the page may ask. */
  otherUrls?: string[];
  /** Runs before the page loads. */
  prepare?: (page: Page) => Promise<unknown>;
}

/**
 * Opens `url` with empty storage, until the current test ends. The test then fails if the page logged an error,
 * threw, opened a dialog or asked another host for anything. Such a request is stopped before it leaves.
 */
export async function openPage(browser: Browser, url: string, options: PageOptions = {}) {
  const { expectedErrors, otherUrls = [], prepare, ...contextOptions } = options;
  const context = await browser.newContext({ viewport: { width: 1400, height: 850 }, ...contextOptions });
  const faults: string[] = [];
  onTestFinished(async () => {
    const seen = [...faults];
    await context.close();
    expect(seen).toEqual([]);
  });
  const ownHosts = [url, ...otherUrls].map((own) => new URL(own).host);
  await context.route(
    ({ protocol, host }) => protocol.startsWith("http") && !ownHosts.includes(host),
    (route) => {
      faults.push(`Request to another host: ${route.request().url()}`);
      return route.abort();
    },
  );
  context.on("console", (message) => {
    if (message.type() === "error" && !expectedErrors?.test(message.text())) faults.push(`Console: ${message.text()}`);
  });
  context.on("weberror", (thrown) => faults.push(`Thrown: ${thrown.error().stack ?? thrown.error().message}`));
  context.on("dialog", (dialog) => {
    faults.push(`Dialog: ${dialog.message()}`);
    return dialog.dismiss();
  });
  const page = await context.newPage();
  page.setDefaultTimeout(WAIT_MS);
  // The explorer gives up on samples that are slow to come, and then opens other examples.
  await page.addInitScript("AbortSignal.timeout = () => new AbortController().signal");
  await prepare?.(page);
  await page.goto(url);
  return page;
}

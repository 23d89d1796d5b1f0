import { readdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import Database from "better-sqlite3";
import { expect, onTestFinished, test } from "vitest";
import { COUNT_NOTES, clientOf, NOTES, send, serving, TWO_NOTES } from "../../server/harness.ts";
import { makeDatabase } from "../../support/database.ts";
import { runCli, startServer } from "../../support/serve.ts";

async function started(...args: Parameters<typeof startServer>) {
  const server = await startServer(...args);
  onTestFinished(() => void server.child.kill("SIGKILL"));
  return server;
}

function expectAsFound(path: string) {
  expect(readdirSync(dirname(path))).toEqual(["test.sqlite"]);
  const db = new Database(path, { readonly: true });
  expect(db.pragma("journal_mode", { simple: true })).toBe("delete");
  db.close();
}

test("it prints only its URL, takes its token from the environment, logs on stderr and stops cleanly", async () => {
  const path = makeDatabase(NOTES);
  const server = await started([path, "--write"], { env: { RESHAPEQL_TOKEN: "s3cret" } });
  await server.ask(COUNT_NOTES);
  expect(await server.ask(COUNT_NOTES, {}, { authorization: "Bearer s3cret" })).toEqual(TWO_NOTES);
  expect(await server.stop()).toBe(0);
  expect(server.output.stdout).toMatch(/^http:\/\/127\.0\.0\.1:\d+\/graphql\n$/);
  const logged = () => server.output.stderr.match(/.+/g)?.map((line) => JSON.parse(line).status);
  await expect.poll(logged).toEqual([401, 200]);
  expectAsFound(path);
});

test("a port in use is reported, and the file is left as it was found", async () => {
  const path = makeDatabase(NOTES);
  const { port } = new URL((await serving()).url);
  expect(runCli(["serve", path, "--write", "--port", port])).toEqual({
    status: 1,
    stdout: "",
    stderr: `Error: Port ${port} is in use. Choose another with --port, or a free one with --port 0.\n`,
  });
  expectAsFound(path);
});

test("--write beyond loopback is refused without a token", () => {
  const { status, stderr } = runCli(["serve", makeDatabase(NOTES), "--write", "--host", "0.0.0.0"], {
    timeout: 30_000,
  });
  expect([status, stderr]).toEqual([1, expect.stringContaining("Set RESHAPEQL_TOKEN")]);
});

test("the demo is read-only on an address that is not known to be loopback", async () => {
  // The resolver reads 127.1 as 127.0.0.1, but the rule goes by the spelling, so no other machine can connect.
  const servers = await Promise.all([started([]), started(["--host", "127.1"])]);
  const answers = await Promise.all(servers.map(({ ask }) => ask("{ __schema { mutationType { name } } }")));
  expect(answers.map(({ data }) => data.__schema.mutationType)).toEqual([{ name: "Mutation" }, null]);
  await Promise.all(servers.map(({ stop }) => stop()));
});

test("settings come from the config file, and flags win", async () => {
  const path = makeDatabase(NOTES);
  const config = join(dirname(path), "config.json");
  const settings = {
    endpoint: "/api/graphql",
    port: 1,
    log: false,
    cors: ["https://old.test"],
    allowedHosts: ["api.test"],
  };
  writeFileSync(config, JSON.stringify({ server: { ...settings, persistedOperations: "operations.json" } }));
  writeFileSync(join(dirname(path), "operations.json"), JSON.stringify({ count: COUNT_NOTES }));
  const server = await started([path, "--config", config, "--cors", "https://a.test, https://b.test"]);
  expect(server.url).toMatch(/:\d{4,}\/api\/graphql$/);
  const from = (origin) => send(`${server.url}?documentId=count`, { headers: { origin, host: "api.test" } });
  expect((await from("https://b.test")).json).toEqual(TWO_NOTES);
  expect((await from("https://old.test")).status).toBe(403);
  expect((await clientOf(server.url).ask(COUNT_NOTES)).status).toBe(403);
  expect([await server.stop("SIGINT"), server.output.stderr]).toEqual([0, ""]);
});

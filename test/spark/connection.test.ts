import { randomUUID } from "node:crypto";
import { rmSync, writeFileSync } from "node:fs";
import { beforeAll, beforeEach, describe, expect, it, onTestFinished, vi } from "vitest";
import { parseAddress } from "../../src/engine/spark/connect/address.ts";
import { Channel } from "../../src/engine/spark/connect/channel.ts";
import type { Service } from "../../src/service.ts";
import { Budget } from "../../src/types/budget.ts";
import { STRING } from "../../src/types/data-type.ts";
import { errorOf, planned, rowsOf, SPARK_URL, workspace } from "./engines.ts";
import { certificateIn, startProxy } from "./proxy.ts";

const space = workspace();
const EVENTUALLY = { timeout: 600_000, interval: 100 };
let progress: string;
const system = (method: string, ...args: string[]) => `java_method('java.lang.System', '${method}', ${args})`;

beforeAll(async () => {
  await space.sql("CREATE TABLE DB.small USING parquet AS SELECT * FROM range(3)");
});

beforeEach(async () => {
  progress = `'progress.${randomUUID()}'`;
  // Reading it takes every core for years, and leaves a mark in Spark's one JVM that no earlier test's job can.
  await space.sql(`CREATE OR REPLACE VIEW DB.endless AS SELECT id FROM range(0, 1000000000000000, 1, 8)
    WHERE ${system("setProperty", progress, "string(id)")} = 'never'`);
});

const open = (spark = SPARK_URL) => space.open({ spark }, { config: { tables: { endless: { key: ["id"] } } } });

/** No job can run on Spark while an endless one does. */
const expectWorking = async (service: Service) => expect(await rowsOf(service, "small", {})).toHaveLength(3);

/** Starts an endless job, and waits until it runs. */
async function startEndless(service: Service, isCancelled?: () => boolean) {
  // Spark computes this as it plans, so it needs no free core.
  const mark = () => space.sql(`SELECT ${system("getProperty", progress, "'idle'")} FROM VALUES (1)`, [STRING]);
  const { node, backend } = await planned(service, "endless", {});
  const limits = { ...backend.limits };
  const budget = new Budget(limits, isCancelled);
  const session = backend.engine.open(budget);
  const failure = errorOf(session.count(node));
  await vi.waitFor(async () => expect(await mark()).not.toEqual([["idle"]]), EVENTUALLY);
  function runOutOfTime() {
    limits.maxRequestMs = 1;
    budget.renew();
  }
  return { session, failure, runOutOfTime };
}

describe("Spark's job is interrupted", () => {
  it("at the deadline", async () => {
    const service = await open();
    const { failure, runOutOfTime } = await startEndless(service);
    runOutOfTime();
    expect((await failure).message).toContain("maxRequestMs");
    await expectWorking(service);
  });

  it("when the client goes away", async () => {
    const service = await open();
    let isGone = false;
    const { failure } = await startEndless(service, () => isGone);
    isGone = true;
    expect((await failure).message).toBe("The request was cancelled.");
    await expectWorking(service);
  });

  it("when the session closes", async () => {
    const service = await open();
    const { session, failure } = await startEndless(service);
    session.close();
    expect((await failure).code).toBe("ENGINE_UNAVAILABLE");
    await expectWorking(service);
  });

  it("when the engine closes", async () => {
    const service = await open();
    const { failure } = await startEndless(service);
    await service.close();
    expect((await failure).code).toBe("ENGINE_UNAVAILABLE");
    await expectWorking(await open());
  });
});

describe("the engine recovers", () => {
  it("from a lost connection, and stops the job that it had left", async () => {
    const proxy = await startProxy();
    const service = await open(proxy.url);
    const { failure } = await startEndless(service);
    proxy.cut();
    expect((await failure).code).toBe("ENGINE_UNAVAILABLE");
    expect((await errorOf(rowsOf(service, "small", {}))).message).toMatch(/^Spark cannot be reached[^\d]*$/);
    proxy.mend();
    await vi.waitFor(() => expectWorking(service), EVENTUALLY);
  });

  it("from an expired session, with its settings", async () => {
    const proxy = await startProxy();
    const service = await open(proxy.url);
    const { failure } = await startEndless(service);
    const channel = new Channel(parseAddress(SPARK_URL));
    onTestFinished(() => channel.close());
    await channel.call("ReleaseSession", { sessionId: proxy.sessionId(), userContext: { userId: "reshapeql" } });
    expect((await failure).code).toBe("ENGINE_UNAVAILABLE");
    // A session without them would expand this.
    const name = `$\{a}`;
    const [[json]] = await rowsOf(service, "small", { steps: [{ select: [`to_json(struct(id AS \`${name}\`))`] }] });
    expect(json).toBe(`{"${name}":0}`);
  });
});

describe("the way in", () => {
  it("can be TLS, with a certificate that is trusted and no other", async () => {
    const [trusted, stranger] = [certificateIn(space.folder), certificateIn(space.folder)];
    const roots = process.env.GRPC_DEFAULT_SSL_ROOTS_FILE_PATH as string;
    writeFileSync(roots, trusted.cert);
    onTestFinished(() => rmSync(roots));
    await expectWorking(await open((await startProxy(trusted)).url));
    expect((await errorOf(open((await startProxy(stranger)).url))).message).toMatch(/self.signed certificate/);
  });

  it("to this machine is never through an HTTP proxy", async () => {
    const proxy = await startProxy();
    proxy.cut();
    vi.stubEnv("grpc_proxy", `http://127.0.0.1:${proxy.port}`).stubEnv("no_grpc_proxy", "none.invalid");
    onTestFinished(() => void vi.unstubAllEnvs());
    await expectWorking(await open());
  });

  it("needs the right token, and never repeats one", async () => {
    for (const parameters of ["", "/;token=wrong-token"]) {
      const { code, message } = await errorOf(open(SPARK_URL.replace(/\/;.*/, parameters)));
      expect(code).toBe("ENGINE_UNAVAILABLE");
      expect(message).toBe("Spark refused the credentials. Check the token in its address.");
    }
  });

  it("is named when nothing answers there", async () => {
    const proxy = await startProxy();
    proxy.cut();
    expect((await errorOf(open(proxy.url))).message).toMatch(/^Cannot reach Spark at 127\.0\.0\.1:\d+\. /);
  });
});

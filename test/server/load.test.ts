import { EventEmitter, once } from "node:events";
import { expect, test } from "vitest";
import { COUNT_NOTES, ENDLESS_WORK, JSON_BODY, NOTES, overLimit, serving, socketTo, TWO_NOTES } from "./harness.ts";

/** A server that counts the requests that have begun to run. */
async function watched(limits: object) {
  const state = { begun: 0 };
  const context = () => ({ number: ++state.begun });
  return { state, ...(await serving(NOTES, { config: { limits } }, { context })) };
}

test("a hundred connections at once are all served", async () => {
  const api = await serving();
  const answers = await Promise.all(Array.from({ length: 100 }, () => api.ask(COUNT_NOTES)));
  expect(answers.map(({ json }) => json)).toEqual(Array(100).fill(TWO_NOTES));
});

test("others are served beside endless work, refused past the limit, and served again when its clients leave", async () => {
  const api = await watched({ maxConcurrentRequests: 2 });
  const leave = new AbortController();
  const endless = { method: "POST", headers: JSON_BODY, body: JSON.stringify({ query: ENDLESS_WORK }) };
  const begin = async (url, init, begun) => {
    fetch(url, { ...init, signal: leave.signal }).catch(() => {});
    await expect.poll(() => api.state.begun).toBe(begun);
  };
  await begin(api.url, endless, 1);
  expect((await api.ask(COUNT_NOTES)).json).toEqual(TWO_NOTES);
  await begin(api.exportUrl(ENDLESS_WORK), {}, 3);
  expect(await api.ask(COUNT_NOTES)).toMatchObject({
    status: 503,
    headers: { "retry-after": "1" },
    fault: expect.stringMatching(overLimit("maxConcurrentRequests")),
  });
  leave.abort();
  // A request is logged only once its work has stopped.
  await expect.poll(() => api.log.map(({ status }) => status)).toEqual([200, 503, 499, 499]);
  expect((await api.ask(COUNT_NOTES)).json).toEqual(TWO_NOTES);
});

test("closing waits for a request, and not for a connection that has sent none", async () => {
  const gate = new EventEmitter();
  const context = () => new Promise<object>((resume) => gate.emit("reached", resume));
  const api = await serving(NOTES, {}, { context });
  await once(socketTo(api.url), "connect");
  const answer = api.ask(COUNT_NOTES);
  const [resume] = await once(gate, "reached");
  const closed = api.server.close(3_600_000);
  await expect(api.ask(COUNT_NOTES)).rejects.toThrow("ECONNREFUSED");
  resume({});
  expect((await answer).json).toEqual(TWO_NOTES);
  await closed;
});

test("closing cancels a request that outlasts it, and waits for the work to stop", async () => {
  const api = await watched({});
  const answer = api.ask(ENDLESS_WORK).catch(({ code }) => code);
  await expect.poll(() => api.state.begun).toBe(1);
  await api.server.close(20);
  expect(api.log.map(({ status }) => status)).toEqual([499]);
  expect(await answer).toBe("ECONNRESET");
});

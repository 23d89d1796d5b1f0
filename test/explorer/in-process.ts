import { onTestFinished, vi } from "vitest";
import { Client } from "../../explorer/src/api/client.ts";
import { createTransport, type ExplorerResponse } from "../../explorer/src/session/transport.ts";
import { createHandler, type HandlerOptions } from "../../src/server/handler.ts";
import { UNHURRIED } from "../server/harness.ts";
import { apiOver } from "../support/database.ts";

/** The explorer's client, with `fetch` leading to a real handler over a database made by `sql`. */
export async function explorerOver(sql: string, options: HandlerOptions = {}, headers = {}) {
  const api = await apiOver(sql, { write: true, config: { limits: UNHURRIED } });
  const handler = createHandler(api.service, options);
  const fetching = vi
    .spyOn(globalThis, "fetch")
    .mockImplementation((url, init) => handler.fetch(new Request(url, init)));
  onTestFinished(() => fetching.mockRestore());
  const client = new Client("http://localhost/graphql", () => headers);
  const { schema } = await api.service.current();
  const transport = createTransport(client, () => schema);
  const run = (query: string, variables?: Record<string, unknown>, operationName?: string) =>
    transport.send({ query, variables, operationName }) as Promise<ExplorerResponse>;
  return { api, client, run, fetching };
}

import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import type { Service } from "../service.ts";
import { badTransform } from "../types/errors.ts";
import { createHandler } from "./handler.ts";

export interface ListenOptions {
  readonly host: string;
  readonly port: number;
}

export interface Listening {
  /** The GraphQL endpoint. */
  readonly url: string;
  close(): Promise<void>;
}

export async function listen(service: Service, { host, port }: ListenOptions): Promise<Listening> {
  const server = createServer(createHandler(service));
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    if ((error as { code?: string }).code !== "EADDRINUSE") throw error;
    throw badTransform(`Port ${port} is in use. Choose another with --port, or a free one with --port 0.`);
  }
  return {
    url: `http://${host}:${(server.address() as AddressInfo).port}/graphql`,
    async close(): Promise<void> {
      server.closeAllConnections();
      await once(server.close(), "close");
    },
  };
}

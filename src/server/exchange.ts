import { ServerResponse } from "node:http";
import { Http2ServerResponse } from "node:http2";
import type { GraphQLError } from "graphql";
import type { ReshapeError } from "../types/errors.ts";

/** One request, from its arrival until the last of its response has gone: what it holds, and what became of it. */
export class Exchange {
  readonly started = performance.now();
  /** Absent when the handler is not a Node listener. */
  readonly nodeResponse: ServerResponse | Http2ServerResponse | undefined;
  status = 0;
  bytes = 0;
  /** Its part of `maxPendingBytes`. */
  heldBytes = 0;
  operation: string | undefined;
  isMutation = false;
  errors: readonly (GraphQLError | ReshapeError)[] = [];
  private holders = 1;
  private readonly endings: (() => void)[] = [];

  constructor(serverContext: object) {
    const { res } = serverContext as { res?: unknown };
    this.nodeResponse = res instanceof ServerResponse || res instanceof Http2ServerResponse ? res : undefined;
  }

  onEnd(ending: () => void): void {
    this.endings.push(ending);
  }

  /** Puts off the end until one more `release`. */
  retain(): void {
    this.holders++;
  }

  release(): void {
    if (--this.holders === 0) for (const ending of this.endings) ending();
  }

  /** Breaks the connection. A plain close would look like the end of the body to an HTTP/1.0 client or proxy. */
  breakOff(): void {
    if (this.nodeResponse instanceof Http2ServerResponse) {
      // Only its own stream, which is reset with an error code if it is given a cause.
      this.nodeResponse.destroy(new Error("The response was broken off."));
      return;
    }
    try {
      this.nodeResponse?.socket?.resetAndDestroy();
    } catch {
      // Only a plain TCP socket can be reset.
    }
    this.nodeResponse?.destroy();
  }
}

const exchanges = new WeakMap<Request, Exchange>();

export function beginExchange(request: Request, serverContext: object): Exchange {
  const exchange = new Exchange(serverContext);
  exchanges.set(request, exchange);
  return exchange;
}

export const exchangeOf = (request: Request): Exchange => exchanges.get(request) as Exchange;

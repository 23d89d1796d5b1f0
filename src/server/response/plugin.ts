import type { EventEmitter } from "node:events";
import type { ExecutionResult } from "graphql";
import { type FetchAPI, type Plugin, processRegularResult } from "graphql-yoga";
import { type Limits, limitExceeded } from "../../types/limits.ts";
import { refusal } from "../errors.ts";
import { type Exchange, exchangeOf } from "../exchange.ts";
import { type Capacity, SMALL_BYTES } from "../limits/capacity.ts";
import { timerMs } from "../limits/timer.ts";
import { weightOf } from "../request/accept.ts";
import { distinctErrors } from "./distinct-errors.ts";

const GRAPHQL_RESPONSE = "application/graphql-response+json";

/** Plain JSON is also what a client gets that asks only for a stream, or for anything. */
function mediaTypeFor(accept: string | null): string {
  const weight = weightOf(GRAPHQL_RESPONSE, accept);
  return weight > 0 && weight >= weightOf("application/json", accept) ? GRAPHQL_RESPONSE : "application/json";
}

function jsonResult(result: ExecutionResult, fetchAPI: FetchAPI, mediaType: string): Response {
  let text = "";
  const stringify = (sent: unknown): string => (text = JSON.stringify(sent));
  const response = processRegularResult({ ...result, stringify }, fetchAPI, mediaType);
  // Under Next.js, Bun and Deno, Yoga uses the platform's `Response`, which does not state its length.
  if (!response.headers.has("content-length")) response.headers.set("content-length", String(Buffer.byteLength(text)));
  return response;
}

/** Sends each result as one JSON text, within the limits on its size and on how long it may wait to be taken. */
export function responseWriter(limits: Limits, capacity: Capacity): Plugin {
  function awaitDelivery(exchange: Exchange, bytes: number): void {
    const { nodeResponse } = exchange;
    if (!nodeResponse || nodeResponse.req.socket.destroyed) return;
    // A client that is told to try again would write twice.
    if (!exchange.isMutation) capacity.holdBytes(exchange, bytes);
    exchange.retain();
    // A response that waits behind another on its connection is never told that the connection has closed.
    const closers: EventEmitter[] = [nodeResponse, nodeResponse.req.socket];
    const gone = (): void => {
      const isFirst = closers.length > 0;
      for (const closer of closers.splice(0)) closer.off("close", gone);
      if (isFirst) exchange.release();
    };
    for (const closer of closers) closer.on("close", gone);
    nodeResponse.setTimeout(timerMs(limits.maxClientMs), () => {
      exchange.errors = [limitExceeded(limits, "maxClientMs")];
      exchange.breakOff();
    });
  }

  function respond(exchange: Exchange, result: ExecutionResult, fetchAPI: FetchAPI, mediaType: string): Response {
    const errors = result.errors && distinctErrors(result.errors);
    exchange.errors = errors ?? [];
    const response = jsonResult(errors ? { ...result, errors } : result, fetchAPI, mediaType);
    const bytes = Number(response.headers.get("content-length"));
    if (result.data && bytes > limits.maxResponseBytes) {
      const advice = exchange.isMutation ? "The mutation has run." : "Ask for fewer rows, or export the result.";
      const error = refusal(limitExceeded(limits, "maxResponseBytes", advice), { status: 200 });
      return respond(exchange, { data: null, errors: [error] }, fetchAPI, mediaType);
    }
    if (result.data && bytes > SMALL_BYTES) awaitDelivery(exchange, bytes);
    return response;
  }

  return {
    onResultProcess({ request, setResultProcessor }) {
      const mediaType = mediaTypeFor(request.headers.get("accept"));
      setResultProcessor((result, fetchAPI) => {
        const response = respond(exchangeOf(request), result as ExecutionResult, fetchAPI, mediaType);
        // A browser gets the explorer at the same URL.
        if (request.method === "GET") response.headers.set("vary", "Accept");
        return response;
      }, mediaType);
    },
  };
}

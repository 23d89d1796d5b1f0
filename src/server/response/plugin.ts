import type { EventEmitter } from "node:events";
import type { ExecutionResult } from "graphql";
import { type FetchAPI, type Plugin, processRegularResult } from "graphql-yoga";
import { type Limits, limitExceeded } from "../../types/limits.ts";
import { refusal } from "../errors.ts";
import { type Exchange, exchangeOf } from "../exchange.ts";
import { type Capacity, SMALL_BYTES } from "../limits/capacity.ts";
import { timerMs } from "../limits/timer.ts";
import { distinctErrors } from "./distinct-errors.ts";

/** Sends each result as one JSON text, within the limits on its size and on how long it may wait to be taken. */
export function responseWriter(limits: Limits, capacity: Capacity): Plugin {
  function awaitDelivery(exchange: Exchange, bytes: number): void {
    const { nodeResponse } = exchange;
    if (!nodeResponse || nodeResponse.destroyed || nodeResponse.req.socket.destroyed) return;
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
    const response = processRegularResult(errors ? { ...result, errors } : result, fetchAPI, mediaType);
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
      const type = "application/graphql-response+json";
      const mediaType = request.headers.get("accept")?.includes(type) ? type : "application/json";
      setResultProcessor(
        (result, fetchAPI) => respond(exchangeOf(request), result as ExecutionResult, fetchAPI, mediaType),
        mediaType,
      );
    },
  };
}

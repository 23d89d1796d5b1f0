import type { Plugin } from "graphql-yoga";
import { badRequest, closedError, errorJson, InternalError } from "./errors.ts";
import { beginExchange, Exchange, exchangeOf } from "./exchange.ts";
import { type Logger, logEntry } from "./log.ts";
import { turnAway } from "./turn-away.ts";

const CLIENT_LEFT = 499;

/** Begins and ends each request's exchange, and logs it. Disposal refuses new ones, and waits for the rest. */
export function lifecycle(log: Logger | undefined): Plugin {
  let open = 0;
  let isClosed = false;
  const waiting: (() => void)[] = [];

  function report(method: string, path: string, exchange: Exchange): void {
    try {
      if (log) log(logEntry(method, path, exchange));
      else for (const error of exchange.errors) if (error instanceof InternalError) console.error(error.cause);
    } catch (error) {
      console.error(error);
    }
  }

  /** Yoga's adapter answers an error that escapes its hooks with that error's `stack` and `status`. */
  function escaped(request: Request, cause: unknown): Error {
    const isReadable = URL.canParse(request.url);
    const error = isReadable ? new InternalError(cause) : badRequest("The request's URL or Host is not valid.");
    const status = isReadable ? 500 : 400;
    const exchange = Object.assign(exchangeOf(request) ?? new Exchange({}), { status, errors: [error] });
    if (isReadable) exchange.release();
    else report(request.method, "", exchange);
    return Object.assign(new Error(error.message), { stack: errorJson(error), status });
  }

  return {
    instrumentation: {
      async request({ request }, handle) {
        try {
          await handle();
        } catch (error) {
          throw escaped(request, error);
        }
      },
    },
    onRequest(event) {
      const { request, serverContext, url } = event;
      const exchange = beginExchange(request, serverContext);
      open++;
      exchange.onEnd(() => {
        report(request.method, url.pathname, exchange);
        if (--open === 0) for (const resume of waiting.splice(0)) resume();
      });
      if (isClosed) turnAway(event, 503, closedError());
    },
    onResponse({ request, response }) {
      const exchange = exchangeOf(request);
      exchange.status = request.signal.aborted ? CLIENT_LEFT : response.status;
      exchange.bytes += Number(response.headers.get("content-length"));
      exchange.release();
    },
    async onDispose() {
      isClosed = true;
      if (open > 0) await new Promise<void>((resume) => waiting.push(resume));
    },
  };
}

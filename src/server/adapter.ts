import type { IncomingMessage, OutgoingHttpHeaders, ServerResponse } from "node:http";
import { type Http2ServerRequest, Http2ServerResponse } from "node:http2";
import type { YogaServerInstance } from "graphql-yoga";
import { bodyFormat } from "./request/params.ts";

/** The server, in the two forms that frameworks take. Neither needs a `this`. */
export interface Handler {
  readonly fetch: (request: Request) => Promise<Response>;
  /** For `node:http`, `node:http2` and Express. */
  readonly listener: (
    request: IncomingMessage | Http2ServerRequest,
    response: ServerResponse | Http2ServerResponse,
  ) => void;
}

/** Yoga treats an HTTP/2 response as one of HTTP/1. */
function fitHttp2(response: Http2ServerResponse): void {
  // It says "finish" before "close" even if its client has left, and Yoga then cancels nothing.
  response.req.once("aborted", () => response.emit("close"));
  // Node warns of a status message, which Yoga always gives.
  const writeHead = response.writeHead.bind(response);
  response.writeHead = (status: number, ...rest: (string | OutgoingHttpHeaders | undefined)[]) =>
    writeHead(
      status,
      rest.find((given) => typeof given === "object"),
    );
}

/** Yoga's own two forms, with what frameworks and the guards need of them. */
export function adapt(yoga: YogaServerInstance<object, object>): Handler {
  const seen = new WeakSet<Request>();
  return {
    async fetch(request) {
      // The plugins know an exchange by its request, and a caller may send one without a body many times.
      const own = seen.has(request) && !request.body ? new Request(request) : request;
      seen.add(request);
      // Yoga answers with a class of its own, which frameworks that check for `Response` refuse.
      const { body, status, headers } = await yoga.fetch(own);
      return new Response(body, { status, headers: [...headers] });
    },
    listener(request, response) {
      // Yoga relabels as JSON any body that a framework has parsed, and would so let a form's through.
      if ("body" in request && !bodyFormat(request.headers["content-type"])) request.body = undefined;
      if (response instanceof Http2ServerResponse) fitHttp2(response);
      void yoga.requestListener(request as IncomingMessage, response as ServerResponse);
    },
  };
}

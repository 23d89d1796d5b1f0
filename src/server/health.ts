import type { FetchAPI, Plugin } from "graphql-yoga";
import type { Service } from "../service.ts";
import { errorJson, jsonResponse, maskError } from "./errors.ts";
import { exchangeOf } from "./exchange.ts";

const OK = JSON.stringify({ status: "ok" });

/** `/health` says that the process answers, and `/ready` that the data can be read. Neither needs a token. */
export function healthRoutes(service: Service): Plugin {
  async function readiness(request: Request, fetchAPI: FetchAPI): Promise<Response> {
    try {
      await service.current();
      return jsonResponse(fetchAPI, 200, OK);
    } catch (cause) {
      const error = maskError(cause);
      exchangeOf(request).errors = [error];
      return jsonResponse(fetchAPI, 503, errorJson(error));
    }
  }

  return {
    onRequest({ request, url, fetchAPI, endResponse }) {
      if (url.pathname === "/health") return endResponse(jsonResponse(fetchAPI, 200, OK));
      if (url.pathname === "/ready") return readiness(request, fetchAPI).then(endResponse);
    },
  };
}

import type { Plugin } from "graphql-yoga";
import type { Service } from "../service.ts";
import { jsonResponse, maskError } from "./errors.ts";
import { turnAway } from "./turn-away.ts";

const OK = JSON.stringify({ status: "ok" });

/** `/health` says that the process answers, and `/ready` that the data can be read. Neither needs a token. */
export function healthRoutes(service: Service): Plugin {
  return {
    onRequest(event) {
      const ok = (): void => event.endResponse(jsonResponse(event.fetchAPI, 200, OK));
      const { pathname } = event.url;
      if (pathname === "/health") return ok();
      if (pathname === "/ready") return service.current().then(ok, (cause) => turnAway(event, 503, maskError(cause)));
    },
  };
}

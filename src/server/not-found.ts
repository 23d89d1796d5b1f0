import type { Plugin } from "graphql-yoga";
import { quoted } from "../types/errors.ts";
import { badRequest } from "./errors.ts";
import { turnAway } from "./turn-away.ts";

/** Refuses every other path. Yoga would run any URL that ends as the endpoint does, and so get round a proxy's rules. */
export function notFound(endpoint: string): Plugin {
  return {
    onRequest(event) {
      const { pathname } = event.url;
      if (pathname === endpoint || pathname === `${endpoint}/`) return;
      const message = `Nothing is served at ${quoted(pathname)}. The endpoint is ${endpoint} (endpoint, --endpoint).`;
      turnAway(event, 404, badRequest(message));
    },
  };
}

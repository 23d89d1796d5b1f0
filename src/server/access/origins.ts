import type { Plugin } from "graphql-yoga";
import { badTransform, quoted } from "../../types/errors.ts";
import { forbidden } from "../errors.ts";
import { turnAway } from "../turn-away.ts";
import { hostOf, isLoopback } from "./hosts.ts";

const PREFLIGHT_SECONDS = 600;

function checkedOrigin(origin: string): string {
  if (origin === "*") return origin;
  const [, bare] = /^([a-z][a-z\d+.-]*:\/\/[^/?#*@\s]+)\/?$/i.exec(origin) ?? [];
  if (bare && URL.canParse(bare)) return `${new URL(bare).protocol}//${new URL(bare).host}`;
  throw badTransform(`${quoted(origin)} is not an origin. Write it as https://app.example.com, or * for any.`);
}

function isLocalOrOwn(origin: string, request: Request): boolean {
  // A proxy may change `Host`, but it passes on what the browser knows.
  if (request.headers.get("sec-fetch-site") === "same-origin") return true;
  if (!/^https?:/.test(origin) || !URL.canParse(origin)) return false;
  const { host, hostname } = new URL(origin);
  return isLoopback(hostname) || host === hostOf(request);
}

/** An image or script tag on another site. It cannot read the answer, but it could set work going and time it. */
const isEmbedded = (headers: Headers): boolean =>
  headers.get("sec-fetch-site") === "cross-site" && headers.get("sec-fetch-mode") === "no-cors";

/** CORS for our own pages, local development and the named origins. Any other page's request is not run at all. */
export function originGuard(cors: readonly string[]): Plugin {
  const named = new Set(cors.map(checkedOrigin));
  const allowsAny = named.has("*");
  const isTrusted = (origin: string, request: Request): boolean => named.has(origin) || isLocalOrOwn(origin, request);

  return {
    onRequest(event) {
      const { headers, method } = event.request;
      const origin = headers.get("origin");
      if (!allowsAny && (origin === null ? isEmbedded(headers) : !isTrusted(origin, event.request))) {
        const source = origin === null ? "another site" : quoted(origin);
        const message = `Requests from ${source} are not allowed. Name the origin with --cors (cors).`;
        return turnAway(event, 403, forbidden(message));
      }
      if (method !== "OPTIONS") return;
      const preflight = {
        "access-control-allow-methods": "GET, POST",
        "access-control-allow-headers": headers.get("access-control-request-headers") ?? "content-type",
        "access-control-max-age": String(PREFLIGHT_SECONDS),
      };
      event.endResponse(new event.fetchAPI.Response(null, { status: 204, headers: preflight }));
    },
    onResponse({ request, response: { headers } }) {
      const origin = request.headers.get("origin");
      // A cache would otherwise give a page the answer that was kept for a link, which has no CORS headers.
      if (origin !== null || request.method === "GET") headers.append("vary", "Origin");
      if (origin === null) return;
      const trusted = isTrusted(origin, request);
      if (!trusted && !allowsAny) return;
      headers.set("access-control-allow-origin", trusted ? origin : "*");
      headers.set("access-control-expose-headers", "Content-Disposition, Retry-After");
      // Whatever runs on a visitor's own machine must not read a deployed server with that visitor's cookies.
      const getsCookies = named.has(origin) || (trusted && isLoopback(hostOf(request).replace(/:\d+$/, "")));
      if (getsCookies) headers.set("access-control-allow-credentials", "true");
    },
  };
}

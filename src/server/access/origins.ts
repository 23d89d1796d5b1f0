import type { Plugin } from "graphql-yoga";
import { badTransform, quoted } from "../../types/errors.ts";
import { isLoopback } from "./hosts.ts";
import { turnAway } from "./turn-away.ts";

const PREFLIGHT_SECONDS = 600;

function checkedOrigin(origin: string): string {
  if (origin === "*") return origin;
  const [, bare] = /^([a-z][a-z\d+.-]*:\/\/[^/?#*@\s]+)\/?$/i.exec(origin) ?? [];
  if (bare && URL.canParse(bare)) return `${new URL(bare).protocol}//${new URL(bare).host}`;
  throw badTransform(`${quoted(origin)} is not an origin. Write it as https://app.example.com, or * for any.`);
}

function isLocalOrOwn(origin: string, headers: Headers): boolean {
  // A proxy may change `Host`, but it passes on what the browser knows.
  if (headers.get("sec-fetch-site") === "same-origin") return true;
  if (!/^https?:/.test(origin) || !URL.canParse(origin)) return false;
  const { host, hostname } = new URL(origin);
  return isLoopback(hostname) || host === headers.get("host");
}

/** An image or script tag on another site. It cannot read the answer, but it could set work going and time it. */
const isEmbedded = (headers: Headers): boolean =>
  headers.get("sec-fetch-site") === "cross-site" && headers.get("sec-fetch-mode") === "no-cors";

/** CORS for our own pages, local development and the named origins. Any other page's request is not run at all. */
export function originGuard(cors: readonly string[]): Plugin {
  const named = new Set(cors.map(checkedOrigin));
  const allowsAny = named.has("*");
  const isTrusted = (origin: string, headers: Headers): boolean => named.has(origin) || isLocalOrOwn(origin, headers);

  return {
    onRequest(event) {
      const { headers, method } = event.request;
      const origin = headers.get("origin");
      if (!allowsAny && (origin === null ? isEmbedded(headers) : !isTrusted(origin, headers))) {
        const source = origin === null ? "another site" : quoted(origin);
        return turnAway(event, `Requests from ${source} are not allowed. Name the origin with --cors (cors).`);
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
      if (origin === null) return;
      headers.append("vary", "Origin");
      const trusted = isTrusted(origin, request.headers);
      if (!trusted && !allowsAny) return;
      headers.set("access-control-allow-origin", trusted ? origin : "*");
      headers.set("access-control-expose-headers", "Content-Disposition, Retry-After");
      if (trusted) headers.set("access-control-allow-credentials", "true");
    },
  };
}

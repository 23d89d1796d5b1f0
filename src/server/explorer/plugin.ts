import type { Plugin } from "graphql-yoga";
import { weightOf } from "../request/accept.ts";
import { readAsset, readPage } from "./built-files.ts";

const POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "worker-src 'self'",
  "connect-src 'self'",
  // The editor lays out its lines with style attributes, and draws its underlines with inline images.
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data:",
  "font-src 'self'",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join("; ");

const SAFETY_HEADERS = {
  "content-security-policy": POLICY,
  "referrer-policy": "no-referrer",
  "x-content-type-options": "nosniff",
};

interface Reply {
  readonly status: number;
  readonly headers: Readonly<Record<string, string>>;
  readonly body?: string | Uint8Array<ArrayBuffer>;
}

const notFound = (body: string): Reply => ({
  status: 404,
  headers: { "content-type": "text/plain; charset=utf-8" },
  body,
});

async function pageReply(pathname: string): Promise<Reply> {
  // Relative links keep working behind a proxy that adds a prefix to the path.
  const last = pathname.slice(pathname.lastIndexOf("/") + 1);
  const body = await readPage(last === "" ? "./assets/" : `./${last}/assets/`);
  if (body === undefined) return notFound("The explorer has not been built. Run `npm run build`.");
  const headers = { "content-type": "text/html; charset=utf-8", "cache-control": "no-cache", vary: "Accept" };
  return { status: 200, headers, body };
}

async function assetReply(name: string, request: Request): Promise<Reply> {
  const isGzipped = weightOf("gzip", request.headers.get("accept-encoding")) > 0;
  const asset = await readAsset(name, isGzipped);
  if (!asset) return notFound("The explorer has no such file. Reload the page.");
  const headers = {
    "content-type": asset.contentType,
    // A name holds a hash of the content.
    "cache-control": "public, max-age=31536000, immutable",
    vary: "Accept-Encoding",
    ...(isGzipped && { "content-encoding": "gzip" }),
  };
  return { status: 200, headers, body: asset.bytes };
}

const acceptsHtml = ({ headers }: Request): boolean => weightOf("text/html", headers.get("accept")) > 0;

/** Serves the explorer to browsers. It holds no data, so it may come before any check of a token. */
export function explorerRoutes(endpoint: string): Plugin {
  const assets = `${endpoint}/assets/`;

  function replyTo(request: Request, { pathname, search }: URL): Promise<Reply> | undefined {
    if (pathname.startsWith(assets)) return assetReply(pathname.slice(assets.length), request);
    if (pathname.replace(/\/$/, "") === endpoint) return acceptsHtml(request) ? pageReply(pathname) : undefined;
    if (pathname === "/") return Promise.resolve({ status: 302, headers: { location: `.${endpoint}${search}` } });
    return undefined;
  }

  return {
    onRequest({ request, url, fetchAPI, endResponse }): Promise<void> | undefined {
      if (request.method !== "GET" && request.method !== "HEAD") return undefined;
      return replyTo(request, url)?.then(({ status, headers, body }) => {
        const sent = request.method === "HEAD" ? undefined : body;
        endResponse(new fetchAPI.Response(sent, { status, headers: { ...SAFETY_HEADERS, ...headers } }));
      });
    },
  };
}

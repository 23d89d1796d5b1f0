import { isIP } from "node:net";
import type { Plugin } from "graphql-yoga";
import { badTransform, quoted } from "../../types/errors.ts";
import { forbidden } from "../errors.ts";
import { turnAway } from "../turn-away.ts";

const HOST_AND_PORT = /^([\w.-]+|\[[\da-f:.]+\])(?::\d+)?$/i;

const withoutBrackets = (host: string): string => (host.startsWith("[") ? host.slice(1, -1) : host);

/** Whether a host name or address can only mean this machine. */
export function isLoopback(host: string): boolean {
  const name = withoutBrackets(host).toLowerCase();
  if (isIP(name) === 4) return name.startsWith("127.");
  return name === "::1" || name === "localhost" || name.endsWith(".localhost");
}

/** The host and port that a request was sent to. Over HTTP/2, or from a program, they are only in its URL. */
export const hostOf = ({ headers, url }: Request): string => headers.get("host") ?? new URL(url).host;

function checkedHost(host: string): string {
  if (/^(\*|(\*\.)?[\w.-]+)$/.test(host) || isIP(withoutBrackets(host))) return host.toLowerCase();
  throw badTransform(`${quoted(host)} is not a host name. Write it as api.example.com or *.example.com, with no port.`);
}

/**
 * Refuses a `Host` that is not ours. A website can point its own name at this server, and the browser then lets it
 * read the answers. It cannot do so with an address or with `localhost`.
 */
export function hostGuard(allowedHosts: readonly string[]): Plugin {
  const allowed = allowedHosts.map(checkedHost);

  function isAllowed(host: string): boolean {
    const name = HOST_AND_PORT.exec(host)?.[1].toLowerCase();
    if (name === undefined) return false;
    if (isLoopback(name) || isIP(withoutBrackets(name))) return true;
    return allowed.some((entry) => (entry.startsWith("*") ? name.endsWith(entry.slice(1)) : name === entry));
  }

  return {
    onRequest(event) {
      const host = hostOf(event.request);
      if (isAllowed(host)) return;
      const message = `The host ${quoted(host)} is not served. Name it with --allowed-hosts (allowedHosts).`;
      turnAway(event, 403, forbidden(message));
    },
  };
}

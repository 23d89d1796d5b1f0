import { once } from "node:events";
import { createServer, type Server, STATUS_CODES } from "node:http";
import { type AddressInfo, isIPv6, type Socket } from "node:net";
import type { Service } from "../service.ts";
import { badTransform, quoted } from "../types/errors.ts";
import { type Limits, limitExceeded } from "../types/limits.ts";
import { badRequest, errorJson, JSON_TYPE } from "./errors.ts";
import { createHandler, type HandlerOptions } from "./handler.ts";
import { timerMs } from "./limits/timer.ts";

export interface ListenOptions extends HandlerOptions {
  readonly host: string;
  readonly port: number;
}

export interface Listening {
  /** The GraphQL endpoint. */
  readonly url: string;
  /** Takes no more connections, and cancels the requests that have not ended after `graceMs`. */
  close(graceMs?: number): Promise<void>;
}

const SWEEP_MS = 250;
/** Longer than the minute for which proxies commonly keep a connection, so that they are the ones to close it. */
const KEEP_ALIVE_MS = 65_000;

/** Answers what Node refuses before there is a request to hand on. */
function refuseConnection(error: NodeJS.ErrnoException, socket: Socket, limits: Limits): void {
  const isUnreadable = error.code?.startsWith("HPE_");
  // The parser fails again on each part of the rest, which is read and dropped.
  if (isUnreadable && socket.writableEnded) return;
  const known = {
    HPE_HEADER_OVERFLOW: [431, limitExceeded(limits, "maxHeaderBytes", "Send a long query by POST.")],
    ERR_HTTP_REQUEST_TIMEOUT: [408, limitExceeded(limits, "maxClientMs")],
  } as const;
  const [status, cause] = known[error.code as keyof typeof known] ?? [400, badRequest("The request is not HTTP.")];
  const body = errorJson(cause);
  const head = `HTTP/1.1 ${status} ${STATUS_CODES[status]}\r\nconnection: close\r\ncontent-type: ${JSON_TYPE}`;
  // Node marks the socket with the response that is being sent on it, which these bytes must not become part of.
  const isSending = (socket as { _httpMessage?: { headersSent: boolean } })._httpMessage?.headersSent;
  const canAnswer = socket.writable && !isSending;
  if (canAnswer) socket.end(`${head}\r\ncontent-length: ${body.length}\r\n\r\n${body}`);
  if (!canAnswer || !isUnreadable) return void socket.destroy();
  // Closing on a client that is still sending resets the connection, and it would never read the answer.
  const linger = setTimeout(() => socket.destroy(), timerMs(limits.maxClientMs));
  socket.once("close", () => clearTimeout(linger));
}

function listenFault(error: NodeJS.ErrnoException, { host, port }: ListenOptions): Error {
  const another = "Choose another with --port, or a free one with --port 0.";
  if (error.code === "EADDRINUSE") return badTransform(`Port ${port} is in use. ${another}`);
  if (error.code === "EACCES") return badTransform(`This user may not listen on port ${port}. ${another}`);
  if (error.code === "ERR_SOCKET_BAD_PORT") return badTransform(`There is no port ${port}. ${another}`);
  return badTransform(`Cannot listen on ${quoted(host)} (${error.code}). Give --host an address of this machine.`);
}

async function drain(server: Server, sockets: ReadonlySet<Socket>, graceMs: number): Promise<void> {
  // Browsers open connections ahead of need, and Node does not count those as idle.
  for (const socket of sockets) if (socket.bytesRead === 0) socket.destroy();
  server.prependListener("request", (_request, response) => response.setHeader("connection", "close"));
  const sweep = setInterval(() => server.closeIdleConnections(), 10);
  const deadline = setTimeout(() => server.closeAllConnections(), timerMs(graceMs));
  await new Promise((closed) => server.close(closed));
  clearInterval(sweep);
  clearTimeout(deadline);
}

/** Serves on a port. The caller closes the service, after this. */
export async function listen(service: Service, options: ListenOptions): Promise<Listening> {
  const { host, port, allowedHosts = [] } = options;
  const { limits } = service;
  const handler = createHandler(service, { ...options, allowedHosts: [...allowedHosts, host] });
  const settings = {
    maxHeaderSize: limits.maxHeaderBytes,
    headersTimeout: timerMs(limits.maxClientMs),
    // The handler times a body that it reads. This is for one that it has refused.
    requestTimeout: timerMs(limits.maxClientMs * 3),
    connectionsCheckingInterval: SWEEP_MS,
    keepAliveTimeout: KEEP_ALIVE_MS,
  };
  const server = createServer(settings, handler.listener);
  const sockets = new Set<Socket>();
  server.on("connection", (socket) => sockets.add(socket.on("close", () => sockets.delete(socket))));
  server.on("clientError", (error, socket) => refuseConnection(error, socket as Socket, limits));
  try {
    await once(server.listen(port, host), "listening");
  } catch (error) {
    throw listenFault(error as NodeJS.ErrnoException, options);
  }
  // Such as running out of file descriptors, which passes.
  server.on("error", (error) => console.error(error));
  const address = `${isIPv6(host) ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
  return {
    url: `http://${address}${handler.endpoint}`,
    async close(graceMs = 0): Promise<void> {
      await drain(server, sockets, graceMs);
      await handler.close();
    },
  };
}

import { badTransform, quoted, type ReshapeError } from "../../../types/errors.ts";

const DEFAULT_PORT = "15002";
/** The most often that a gRPC server or proxy lets itself be pinged by default. */
const KEEPALIVE_MS = 300_000;
const KEEPALIVE_TIMEOUT_MS = 20_000;
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/i;

/** Where a Spark Connect server is, and how to speak to it. */
export interface Address {
  /** `host:port` */
  readonly target: string;
  readonly isLoopback: boolean;
  readonly usesTls: boolean;
  readonly userId: string;
  readonly userAgent: string;
  /** Sent with every call. The token is among them. */
  readonly headers: ReadonlyMap<string, string>;
  /** How a connection that has died silently is noticed. Absent if it is not to be. */
  readonly keepalive?: { readonly everyMs: number; readonly timeoutMs: number; readonly whenIdle: boolean };
}

// The string may hold a token, so no message repeats it.
const badAddress = (cause: string): ReshapeError =>
  badTransform(`${cause} Write the Spark address as sc://HOST:PORT, or sc://HOST:PORT/;use_ssl=true;token=TOKEN.`);

function parameterOf(text: string): [string, string] {
  const [, name, value] = /^([\w.-]+)=(.*)$/.exec(text) ?? [];
  if (name === undefined) throw badAddress("A parameter is not of the form name=value.");
  try {
    return [name.toLowerCase(), decodeURIComponent(value)];
  } catch {
    throw badAddress(`The parameter ${quoted(name)} has a stray %. Write it as %25.`);
  }
}

/** The parameters of an address. Each is read once, and those that nothing reads are left in `rest`. */
class AddressParameters {
  readonly rest: Map<string, string>;

  constructor(text: string) {
    this.rest = new Map(text.split(";").filter(Boolean).map(parameterOf));
  }

  text(name: string): string | undefined {
    const value = this.rest.get(name);
    this.rest.delete(name);
    return value;
  }

  flag(name: string): boolean | undefined {
    const value = this.text(name)?.toLowerCase();
    if (value === "true" || value === "false") return value === "true";
    if (value !== undefined) throw badAddress(`${name} is true or false.`);
    return undefined;
  }

  milliseconds(name: string, fallback: number): number {
    const value = this.text(name) ?? String(fallback);
    if (/^[1-9]\d{0,8}$/.test(value)) return Number(value);
    throw badAddress(`${name} is a whole number of milliseconds, from 1 to 999999999.`);
  }
}

function keepaliveOf(parameters: AddressParameters): Address["keepalive"] {
  const keepalive = {
    everyMs: parameters.milliseconds("grpc_keepalive_time_ms", KEEPALIVE_MS),
    timeoutMs: parameters.milliseconds("grpc_keepalive_timeout_ms", KEEPALIVE_TIMEOUT_MS),
    whenIdle: parameters.flag("grpc_keepalive_without_calls") ?? false,
  };
  return parameters.flag("grpc_keepalive_enabled") === false ? undefined : keepalive;
}

/** Reads Spark's connection string. As in Spark's own clients, a parameter with no meaning here becomes a header. */
export function parseAddress(url: string, environment: NodeJS.ProcessEnv = process.env): Address {
  const [, host, port = DEFAULT_PORT, rest = ""] =
    /^sc:\/\/([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?(?:\/(;.*)?)?$/i.exec(url) ?? [];
  if (host === undefined || Number(port) > 65_535) throw badAddress("This is not a Spark Connect address.");
  const parameters = new AddressParameters(rest);
  if (parameters.rest.has("session_id"))
    throw badAddress("reshapeql opens sessions of its own, so leave out session_id.");
  const isLoopback = LOOPBACK.test(host);
  const ssl = parameters.flag("use_ssl");
  const token = parameters.text("token") ?? environment.SPARK_CONNECT_AUTHENTICATE_TOKEN;
  const tokenTravels = Boolean(token) && !isLoopback;
  if (tokenTravels && ssl === false) throw badAddress("A token is sent to another machine only over TLS.");
  const [userId, userAgent] = ["user_id", "user_agent"].map((name) => parameters.text(name) ?? "reshapeql");
  const keepalive = keepaliveOf(parameters);
  const headers = parameters.rest;
  if (token) headers.set("authorization", `Bearer ${token}`);
  for (const [name, value] of headers) {
    if (!/^[ -~]*$/.test(value)) throw badAddress(`The header ${quoted(name)} can hold only printable ASCII.`);
  }
  return { target: `${host}:${port}`, isLoopback, usesTls: ssl ?? tokenTravels, userId, userAgent, headers, keepalive };
}

import { badTransform, quoted, type ReshapeError } from "../../../types/errors.ts";

const DEFAULT_PORT = "15002";
const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/i;

/** Where a Spark Connect server is, and how to speak to it. */
export interface Address {
  /** `host:port` */
  readonly target: string;
  readonly usesTls: boolean;
  readonly userId: string;
  readonly userAgent: string;
  /** Sent with every call. The token is among them. */
  readonly headers: ReadonlyMap<string, string>;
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

/** Reads Spark's connection string. As in Spark's own clients, a parameter with no meaning here becomes a header. */
export function parseAddress(url: string, environment: NodeJS.ProcessEnv = process.env): Address {
  const [, host, port = DEFAULT_PORT, rest = ""] =
    /^sc:\/\/([\w.-]+|\[[\da-f:.]+\])(?::(\d{1,5}))?(?:\/(;.*)?)?$/i.exec(url) ?? [];
  if (host === undefined || Number(port) > 65_535) throw badAddress("This is not a Spark Connect address.");
  const headers = new Map(rest.split(";").filter(Boolean).map(parameterOf));
  const take = (name: string): string | undefined => {
    const value = headers.get(name);
    headers.delete(name);
    return value;
  };
  if (headers.has("session_id")) throw badAddress("reshapeql opens sessions of its own, so leave out session_id.");
  const ssl = take("use_ssl")?.toLowerCase();
  if (ssl !== undefined && ssl !== "true" && ssl !== "false") throw badAddress("use_ssl is true or false.");
  const token = take("token") ?? environment.SPARK_CONNECT_AUTHENTICATE_TOKEN;
  const tokenTravels = Boolean(token) && !LOOPBACK.test(host);
  if (tokenTravels && ssl === "false") throw badAddress("A token is sent to another machine only over TLS.");
  const [userId = "reshapeql", userAgent = "reshapeql"] = [take("user_id"), take("user_agent")];
  if (token) headers.set("authorization", `Bearer ${token}`);
  for (const [name, value] of headers) {
    if (!/^[ -~]*$/.test(value)) throw badAddress(`The header ${quoted(name)} can hold only printable ASCII.`);
  }
  return { target: `${host}:${port}`, usesTls: ssl === "true" || tokenTravels, userId, userAgent, headers };
}

import type { FormattedExecutionResult } from "graphql";
import { isObject, type JsonObject, parseOrdered } from "./ordered-json.ts";

export interface Operation {
  readonly query: string;
  readonly variables?: Record<string, unknown>;
  readonly operationName?: string | null;
}

export type Body = FormattedExecutionResult<JsonObject>;

export interface Reply {
  readonly status: number;
  readonly body: Body;
  readonly bytes: number;
}

export class Unauthorized extends Error {}

const TOKEN_ADVICE =
  'This server needs a valid token. Put {"Authorization": "Bearer YOUR_TOKEN"} in Headers, below the editor.';

function bodyOf(response: Response, text: string): Body {
  const isJson = /\bjson\b/.test(response.headers.get("content-type") ?? "");
  const json = isJson ? parseOrdered(text) : null;
  const body: Body =
    isObject(json) && ("data" in json || "errors" in json)
      ? json
      : { errors: [{ message: `The server answered ${response.status}, and not in GraphQL: ${text.slice(0, 200)}` }] };
  return response.status === 401 ? { errors: [{ message: TOKEN_ADVICE }, ...(body.errors ?? [])] } : body;
}

async function replyOf(response: Response): Promise<Reply> {
  const bytes = await response.arrayBuffer();
  return { status: response.status, body: bodyOf(response, new TextDecoder().decode(bytes)), bytes: bytes.byteLength };
}

function faultOf({ status, body }: Reply): Error {
  const message = body.errors?.[0]?.message ?? `The server answered ${status}, with no data.`;
  return status === 401 ? new Unauthorized(message) : new Error(message);
}

/** Every request of the explorer goes through here, and so carries the user's headers. */
export class Client {
  readonly endpoint: string;
  private readonly userHeaders: () => Record<string, string>;

  constructor(endpoint: string, userHeaders: () => Record<string, string>) {
    this.endpoint = endpoint;
    this.userHeaders = userHeaders;
  }

  async send(operation: Operation, signal?: AbortSignal): Promise<Reply> {
    return replyOf(await this.post(this.endpoint, operation, signal));
  }

  /** The operation's data. Any error is thrown. */
  async data(operation: Operation, signal?: AbortSignal): Promise<JsonObject> {
    const reply = await this.send(operation, signal);
    if (reply.body.errors || !reply.body.data) throw faultOf(reply);
    return reply.body.data;
  }

  async exportCsv(operation: Operation): Promise<Blob> {
    const response = await this.post(`${this.endpoint.replace(/\/$/, "")}/export?format=csv`, operation);
    if (!response.ok || !response.headers.get("content-type")?.includes("csv")) throw faultOf(await replyOf(response));
    return response.blob().catch((cause: unknown) => {
      throw new Error("The export broke off, so nothing was saved. A later row may hold a bad value.", { cause });
    });
  }

  private async post(url: string, operation: Operation, signal?: AbortSignal): Promise<Response> {
    const headers = new Headers({ "content-type": "application/json", accept: "application/json" });
    for (const [name, value] of Object.entries(this.userHeaders())) headers.set(name, value);
    return fetch(url, { method: "POST", headers, body: JSON.stringify(operation), signal }).catch((cause: unknown) => {
      throw signal?.aborted ? cause : new Error(`No answer from ${url}. Is the server still running?`, { cause });
    });
  }
}

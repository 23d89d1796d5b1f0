import { ServerResponse } from "node:http";
import type { GraphQLError } from "graphql";
import { type Limits, limitExceeded } from "../../types/limits.ts";
import { badRequest, refusal } from "../errors.ts";
import { exchangeOf } from "../exchange.ts";
import { type Capacity, SMALL_BYTES } from "../limits/capacity.ts";
import { timerMs } from "../limits/timer.ts";

/** Many clients read no answer until they have sent everything, so this much of a refused body is read and dropped. */
const MOST_DROPPED_BYTES = 64 * 2 ** 20;

const utf8 = new TextDecoder("utf-8", { fatal: true });

const tooLarge = (limits: Limits): GraphQLError =>
  refusal(limitExceeded(limits, "maxBodyBytes", "Send fewer rows at a time."), { status: 413 });

const tooSlow = (limits: Limits): GraphQLError =>
  refusal(limitExceeded(limits, "maxClientMs"), { status: 408, headers: { connection: "close" } });

const alreadyRead = (): GraphQLError =>
  badRequest("The request's body has already been read. Put the handler before any body parser.");

function readBytes(request: Request, limits: Limits, capacity: Capacity): Promise<Uint8Array> {
  const exchange = exchangeOf(request);
  const { nodeResponse } = exchange;
  const closesWithAnswer = nodeResponse instanceof ServerResponse && !nodeResponse.shouldKeepAlive;
  const chunks: Uint8Array[] = [];
  let size = 0;
  let refused: unknown;

  return new Promise((resolve, reject) => {
    const timer = setTimeout(() => refuse(refused ?? tooSlow(limits), false), timerMs(limits.maxClientMs));

    /** If the connection closes with the answer, the client must finish sending first, or it gets a reset instead. */
    function refuse(error: unknown, waits = closesWithAnswer): void {
      refused = error;
      chunks.length = 0;
      if (!waits) finish();
    }

    function take(chunk: Uint8Array): void {
      try {
        if (size > limits.maxBodyBytes) throw tooLarge(limits);
        if (size > SMALL_BYTES) capacity.holdBytes(exchange, chunk.length);
        chunks.push(chunk);
      } catch (error) {
        refuse(error);
      }
    }

    async function readAll(): Promise<void> {
      for await (const chunk of request.body as AsyncIterable<Uint8Array>) {
        size += chunk.length;
        if (!refused) take(chunk);
        else if (size > limits.maxBodyBytes + MOST_DROPPED_BYTES) return;
      }
    }

    function finish(fault?: unknown): void {
      clearTimeout(timer);
      if (refused || fault) reject(refused ?? badRequest("The request's body was cut short."));
      else resolve(chunks.length === 1 ? chunks[0] : Buffer.concat(chunks.splice(0)));
    }

    if (Number(request.headers.get("content-length")) > limits.maxBodyBytes) refuse(tooLarge(limits));
    readAll().then(finish, finish);
  });
}

/** A request's body as text, within the limits on its size and on the time that it takes to come. */
export async function readBody(request: Request, limits: Limits, capacity: Capacity): Promise<string> {
  if (request.bodyUsed) throw alreadyRead();
  // A framework's body parser leaves no stream, only the text.
  const bytes = request.body ? await readBytes(request, limits, capacity) : Buffer.from(await request.text());
  if (bytes.length > limits.maxBodyBytes) throw tooLarge(limits);
  if (bytes.length === 0 && Number(request.headers.get("content-length")) > 0) throw alreadyRead();
  try {
    return utf8.decode(bytes);
  } catch {
    throw badRequest("The request's body is not UTF-8.");
  }
}

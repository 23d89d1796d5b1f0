import { Readable } from "node:stream";
import { ReshapeError } from "../../types/errors.ts";
import { type Limits, limitExceeded } from "../../types/limits.ts";
import { maskError } from "../errors.ts";
import type { Exchange } from "../exchange.ts";
import { timerMs } from "../limits/timer.ts";

/** A client that takes less than this in `maxClientMs` has stalled. */
const CHUNK_BYTES = 64 * 2 ** 10;

/**
 * Sends text as fast as the client takes it. Resolves once the first part is ready, so that an early error can still
 * have a status. A later one breaks the connection, and however it ends, `parts` is closed and its snapshot let go.
 */
export async function startDownload(
  parts: AsyncGenerator<string>,
  exchange: Exchange,
  signal: AbortSignal,
  limits: Limits,
): Promise<Readable> {
  let part = await parts.next();
  let isOver = false;
  let failure: Error | undefined;
  let stall: NodeJS.Timeout | undefined;
  const expire = (limit: "maxClientMs" | "maxExportMs"): NodeJS.Timeout =>
    setTimeout(() => end(limitExceeded(limits, limit)), timerMs(limits[limit]));
  const deadline = expire("maxExportMs");
  const abandon = (): void => end(new ReshapeError("ENGINE_UNAVAILABLE", "The request was cancelled."));

  function end(cause?: unknown): void {
    if (isOver) return;
    isOver = true;
    clearTimeout(stall);
    clearTimeout(deadline);
    if (cause !== undefined) {
      const error = maskError(cause);
      [failure, exchange.errors] = [error, [error]];
      exchange.breakOff();
    }
    const release = (): void => exchange.release();
    parts.return(undefined).then(release, release);
  }

  async function* chunks(): AsyncGenerator<Buffer> {
    try {
      for (; !part.done; part = await parts.next()) {
        const bytes = Buffer.from(part.value);
        for (let at = 0; at < bytes.length && !failure; at += CHUNK_BYTES) {
          const chunk = bytes.subarray(at, at + CHUNK_BYTES);
          exchange.bytes += chunk.length;
          clearTimeout(stall);
          stall = expire("maxClientMs");
          yield chunk;
        }
        clearTimeout(stall);
      }
      end();
    } catch (error) {
      end(error);
    }
    if (failure) throw failure;
  }

  exchange.retain();
  stall = expire("maxClientMs");
  if (signal.aborted) abandon();
  else signal.addEventListener("abort", abandon);
  // The failure has been logged, and an unheard error would end the process.
  return Readable.from(chunks(), { objectMode: false })
    .on("error", () => {})
    .on("close", abandon);
}

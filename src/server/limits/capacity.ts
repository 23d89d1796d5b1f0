import { getHeapStatistics } from "node:v8";
import { type Limits, limitExceeded } from "../../types/limits.ts";
import { refusal } from "../errors.ts";
import type { Exchange } from "../exchange.ts";

type Resource = "maxConcurrentRequests" | "maxConcurrentExports" | "maxPendingBytes";

/** Bodies and responses up to this size are not counted, so that large ones cannot crowd them out. */
export const SMALL_BYTES = 256 * 2 ** 10;

const HEAP_SHARE = getHeapStatistics().heap_size_limit / 4;

/** What all requests share. One that finds too little left is refused at once, and never queued. */
export class Capacity {
  private readonly limits: Limits;
  private readonly used = { maxConcurrentRequests: 0, maxConcurrentExports: 0, maxPendingBytes: 0 };

  constructor(limits: Limits) {
    this.limits = { ...limits, maxPendingBytes: Math.min(limits.maxPendingBytes, Math.floor(HEAP_SHARE)) };
  }

  takePlace(exchange: Exchange, resource: Exclude<Resource, "maxPendingBytes">): void {
    if (this.used[resource] >= this.limits[resource]) throw this.busy(resource);
    this.used[resource]++;
    exchange.onEnd(() => this.used[resource]--);
  }

  /** Counts memory until the exchange ends. A request that is alone has only its own limits to meet. */
  holdBytes(exchange: Exchange, bytes: number): void {
    const { used } = this;
    const isAlone = used.maxPendingBytes === exchange.heldBytes;
    if (!isAlone && used.maxPendingBytes + bytes > this.limits.maxPendingBytes) throw this.busy("maxPendingBytes");
    used.maxPendingBytes += bytes;
    if (exchange.heldBytes === 0) {
      exchange.onEnd(() => {
        used.maxPendingBytes -= exchange.heldBytes;
      });
    }
    exchange.heldBytes += bytes;
  }

  private busy(resource: Resource): Error {
    const error = limitExceeded(this.limits, resource, "The server is busy. Try again shortly.");
    return refusal(error, { status: 503, headers: { "retry-after": "1" } });
  }
}

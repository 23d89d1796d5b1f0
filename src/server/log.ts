import type { Writable } from "node:stream";
import { inspect } from "node:util";
import { InternalError } from "./errors.ts";
import type { Exchange } from "./exchange.ts";

/** What is logged of a request. It holds no query text, variables or token. */
export interface RequestLog {
  readonly time: string;
  readonly method: string;
  readonly path: string;
  /** 499 if the client left before its answer was ready. */
  readonly status: number;
  readonly ms: number;
  /** The size of the response's body. */
  readonly bytes: number;
  readonly operation?: string;
  /** The distinct error codes. */
  readonly errors?: readonly string[];
  /** The cause and stack of an internal error, which the client is not told. */
  readonly fault?: string;
}

export type Logger = (entry: RequestLog) => void;

const LONGEST_PATH = 200;
const FLUSH_MS = 50;
const MOST_UNWRITTEN_BYTES = 2 ** 20;

export function logEntry(method: string, path: string, exchange: Exchange): RequestLog {
  const { status, bytes, operation, errors } = exchange;
  const fault = errors.find((error) => error instanceof InternalError);
  const codes = errors.map(({ extensions }) => String(extensions.code ?? "BAD_REQUEST"));
  return {
    time: new Date().toISOString(),
    method,
    path: path.slice(0, LONGEST_PATH),
    status,
    ms: Math.round((performance.now() - exchange.started) * 10) / 10,
    bytes,
    operation,
    errors: codes.length > 0 ? [...new Set(codes)] : undefined,
    fault: fault && inspect(fault.cause),
  };
}

/** Writes JSON lines, many at a time. If nobody reads them they are dropped and counted, and the server goes on. */
export class LineLog {
  private readonly stream: Writable;
  private lines: string[] = [];
  private dropped = 0;

  constructor(stream: Writable) {
    this.stream = stream.on("error", () => {});
  }

  readonly write: Logger = (entry) => {
    if (this.lines.push(JSON.stringify(entry)) === 1) setTimeout(() => this.flush(), FLUSH_MS).unref();
  };

  flush(): void {
    const lines = this.lines.splice(0);
    if (this.stream.writableLength > MOST_UNWRITTEN_BYTES) {
      this.dropped += lines.length;
      return;
    }
    if (this.dropped > 0) lines.unshift(JSON.stringify({ time: new Date().toISOString(), dropped: this.dropped }));
    this.dropped = 0;
    if (lines.length > 0) this.stream.write(`${lines.join("\n")}\n`);
  }
}

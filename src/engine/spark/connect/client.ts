import { randomUUID } from "node:crypto";
import { setTimeout as delay } from "node:timers/promises";
import type { DataType } from "../../../types/data-type.ts";
import type { Row } from "../../engine.ts";
import type { Address } from "./address.ts";
import { rowsIn } from "./arrow.ts";
import { CALL_MS, Channel } from "./channel.ts";
import { SparkFailure } from "./failure.ts";
import type { Answers, SparkField } from "./protocol.ts";
import { SESSION_SETTINGS } from "./settings.ts";

/** A server that is down refuses at once, so this wait is only for one that is busy or silent. */
const CLOSE_MS = 15_000;
const RELEASE_MS = 2000;
/** After five minutes Spark itself frees an execution that nobody reads. */
const RELEASE_TRIES = 150;

/** SQL, and the values of its `:name` markers. */
export interface Statement {
  readonly text: string;
  readonly values?: ReadonlyMap<string, string | Uint8Array>;
}

/** The fields by which a request names its session. With `serverSessionId`, a restarted server refuses it. */
interface SessionFields {
  readonly sessionId: string;
  readonly userContext: { readonly userId: string };
  readonly clientType: string;
  readonly serverSessionId?: string;
}

/** Protobuf would send half a surrogate pair as bytes that are not UTF-8, and Spark would drop the whole call. */
function planOf({ text, values = new Map() }: Statement): object {
  const literals = Array.from(values, ([name, value]) => [
    name,
    { literal: typeof value === "string" ? { string: value.toWellFormed() } : { binary: value } },
  ]);
  return { root: { sql: { query: text.toWellFormed(), namedArguments: Object.fromEntries(literals) } } };
}

/** Runs statements in one Spark session, which it opens when needed and replaces when it is lost. */
export class SparkClient {
  private readonly address: Address;
  private readonly channel: Channel;
  private readonly closing = new AbortController();
  private session: Promise<SessionFields> | undefined;

  constructor(address: Address) {
    this.address = address;
    this.channel = new Channel(address);
  }

  /** The columns that a query would give. It runs nothing. */
  async describe(text: string): Promise<readonly SparkField[]> {
    return (await this.analyze({ schema: { plan: planOf({ text }) } })).schema.schema.struct?.fields ?? [];
  }

  async version(): Promise<string> {
    return (await this.analyze({ sparkVersion: {} })).sparkVersion.version;
  }

  /** A statement's rows, a batch at a time. Aborting `signal`, or leaving the loop, stops Spark's job. */
  async *stream(statement: Statement, types: readonly DataType[], signal: AbortSignal): AsyncGenerator<Row[]> {
    for (let mayRetry = true; ; mayRetry = false) {
      const session = this.open();
      try {
        for await (const batch of this.execute(await session, statement, signal)) {
          mayRetry = false;
          yield* rowsIn(batch, types);
        }
        return;
      } catch (error) {
        if (!this.forgetIfLost(session, error) || !mayRetry) throw error;
      }
    }
  }

  /** All the rows of a short statement. */
  async run(statement: Statement, types: readonly DataType[] = [], timeoutMs = CALL_MS): Promise<Row[]> {
    const parts: Row[][] = [];
    for await (const part of this.stream(statement, types, AbortSignal.timeout(timeoutMs))) parts.push(part);
    return parts.flat();
  }

  /** Ends the session, and with it every job that is still running. */
  async close(): Promise<void> {
    if (this.closing.signal.aborted) return;
    this.closing.abort();
    const released = this.session?.then((session) => this.channel.call("ReleaseSession", session, CLOSE_MS));
    // A server that cannot be told lets the session expire.
    await Promise.race([released?.catch(() => {}), delay(CLOSE_MS, undefined, { ref: false })]);
    this.channel.close();
  }

  private async analyze(question: object): Promise<Answers["AnalyzePlan"]> {
    for (let mayRetry = true; ; mayRetry = false) {
      const session = this.open();
      try {
        return await this.channel.call("AnalyzePlan", { ...(await session), ...question });
      } catch (error) {
        if (!this.forgetIfLost(session, error) || !mayRetry) throw error;
      }
    }
  }

  private open(): Promise<SessionFields> {
    this.closing.signal.throwIfAborted();
    this.session ??= this.configure().catch((error: unknown) => {
      this.session = undefined;
      throw error;
    });
    return this.session;
  }

  private async configure(): Promise<SessionFields> {
    const { userId, userAgent } = this.address;
    const session = { sessionId: randomUUID(), userContext: { userId }, clientType: userAgent };
    const pairs = Object.entries(SESSION_SETTINGS).map(([key, value]) => ({ key, value }));
    const { serverSessionId } = await this.channel.call("Config", { ...session, operation: { set: { pairs } } });
    return { ...session, serverSessionId };
  }

  private forgetIfLost(session: Promise<SessionFields>, error: unknown): boolean {
    const isLost = error instanceof SparkFailure && error.isSessionLost;
    if (isLost && this.session === session) this.session = undefined;
    return isLost;
  }

  /** Only for a reattachable execution does Spark wait for a slow reader. It then ends the stream now and again. */
  private async *execute(
    session: SessionFields,
    statement: Statement,
    signal: AbortSignal,
  ): AsyncGenerator<Uint8Array> {
    signal.throwIfAborted();
    const operation = { ...session, operationId: randomUUID() };
    const requestOptions = [{ reattachOptions: { reattachable: true } }];
    let responses = this.channel.stream(
      "ExecutePlan",
      { ...operation, plan: planOf(statement), requestOptions },
      signal,
    );
    let lastResponseId: string | undefined;
    const release = (): void => {
      signal.removeEventListener("abort", release);
      void this.release(operation);
      // The release may overtake a request that Spark has not answered yet.
      if (signal.aborted && !lastResponseId) setTimeout(() => this.release(operation), RELEASE_MS).unref();
    };
    signal.addEventListener("abort", release);
    try {
      for (;;) {
        for await (const { responseId, arrowBatch, resultComplete } of responses) {
          lastResponseId = responseId;
          if (arrowBatch) yield arrowBatch.data;
          if (resultComplete) return;
        }
        responses = this.channel.stream("ReattachExecute", { ...operation, lastResponseId }, signal);
      }
    } finally {
      if (!signal.aborted) release();
    }
  }

  /** Frees an execution's results, and interrupts it if it is running. */
  private async release(operation: object): Promise<void> {
    const isDone = (error: SparkFailure): boolean => error.exception !== "" || error.isRefusal;
    // After a lost connection the job runs on, so Spark is told as soon as it can be reached.
    for (let tries = 0; tries < RELEASE_TRIES && !this.closing.signal.aborted; tries++) {
      if (await this.channel.call("ReleaseExecute", { ...operation, releaseAll: {} }).then(() => true, isDone)) return;
      await delay(RELEASE_MS, undefined, { ref: false });
    }
  }
}

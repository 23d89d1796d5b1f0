import { getHeapStatistics } from "node:v8";
import { ReshapeError } from "./errors.ts";
import { type LimitName, type Limits, limitExceeded } from "./limits.ts";

/** How long a request runs before others get a turn. */
const SLICE_MS = 8;
/** Several rows that together take longer, or make more, are tried again in halves. */
const PIECE_MS = 25;
const PIECE_UNITS = 2 ** 21;
const UNITS_BETWEEN_CLOCK_READS = 2 ** 12;

/** The rows in hand are too much work to do at once. Whoever chose them tries fewer. */
export class TooManyRows extends Error {}

/** All requests together may hold a quarter of the heap, whatever each one's own limit is. */
const HEAP_SHARE = getHeapStatistics().heap_size_limit / 4;
let heldByAll = 0;

// One waiting request resumes in each turn of the event loop, so new requests get in between any two slices.
const waiting: (() => void)[] = [];
function resumeNext(): void {
  waiting.shift()?.();
  if (waiting.length > 0) setImmediate(resumeNext);
}

/** The time and memory of one request, shared by all its fields. */
export class Budget {
  readonly limits: Limits;
  private deadline: number;
  private sliceEnd: number;
  private turn: Promise<void> | undefined;
  private readonly isCancelled: () => boolean;
  /** The limit that the request as a whole has passed. Its other fields stop on it too. */
  private failure: ReshapeError | undefined;
  private held = 0;
  private sent = 0;
  private loaded = 0;
  private fields = 0;
  private piece: { rows: number; start: number; units: number; nextRead: number } | undefined;

  constructor(limits: Limits, isCancelled: () => boolean = () => false) {
    this.limits = limits;
    this.isCancelled = isCancelled;
    const now = performance.now();
    this.deadline = now + limits.maxRequestMs;
    this.sliceEnd = now + SLICE_MS;
  }

  /** Throws if the time is up or the client has gone. */
  check(): void {
    if (this.failure) throw this.failure;
    if (performance.now() > this.deadline) throw limitExceeded(this.limits, "maxRequestMs");
    if (this.isCancelled()) throw new ReshapeError("ENGINE_UNAVAILABLE", "The request was cancelled.");
  }

  /** Use as `while (budget.exhausted()) await budget.nextTurn()`, right before the work. */
  exhausted(): boolean {
    const over = performance.now() > Math.min(this.sliceEnd, this.deadline);
    if (over || this.failure) this.check();
    return over;
  }

  nextTurn(): Promise<void> {
    this.turn ??= new Promise((resolve) => {
      const resume = (): void => {
        this.turn = undefined;
        this.sliceEnd = performance.now() + SLICE_MS;
        resolve();
      };
      if (waiting.push(resume) === 1) setImmediate(resumeNext);
    });
    return this.turn;
  }

  /** Waits for work done elsewhere, and calls `stop` on it when the time is up or the client has gone. */
  async watch<T>(work: Promise<T>, stop: () => void): Promise<T> {
    let timer: NodeJS.Timeout | undefined;
    const expiry = new Promise<never>((_, reject) => {
      timer = setInterval(() => {
        try {
          this.check();
        } catch (error) {
          reject(error);
          stop();
        }
      }, 20);
    });
    try {
      return await Promise.race([work, expiry]);
    } finally {
      clearInterval(timer);
    }
  }

  /** Starts the clock again. An export does so for each part that its client takes. */
  renew(): void {
    this.deadline = performance.now() + this.limits.maxRequestMs;
  }

  /** Runs `work` on some rows, as one piece that `spend` measures. */
  measure<T>(rows: number, work: () => T): T {
    const outer = this.piece;
    this.piece = { rows, start: performance.now(), units: 0, nextRead: UNITS_BETWEEN_CLOCK_READS };
    try {
      return work();
    } finally {
      this.piece = outer;
    }
  }

  spend(units: number): void {
    const { piece } = this;
    if (!piece) return;
    piece.units += units;
    if (piece.units >= piece.nextRead) this.checkPiece();
  }

  /** Looks at the clock now, after work whose size cannot be counted. */
  checkPiece(): void {
    const { piece } = this;
    if (!piece) return;
    piece.nextRead = piece.units + UNITS_BETWEEN_CLOCK_READS;
    const elapsed = performance.now() - piece.start;
    if (piece.rows > 1 && (elapsed > PIECE_MS || piece.units > PIECE_UNITS)) throw new TooManyRows();
    if (elapsed > this.limits.maxRowMs) throw limitExceeded(this.limits, "maxRowMs");
  }

  /** Counts memory that a sort, group or join is about to keep. A negative count gives it back. */
  hold(bytes: number): void {
    this.held += bytes;
    heldByAll += bytes;
    if (bytes <= 0) return;
    if (this.held > this.limits.maxMemoryBytes) this.fail("maxMemoryBytes", "Filter first, or select fewer columns.");
    if (heldByAll > HEAP_SHARE) this.fail("maxMemoryBytes", "The server is short of memory.");
  }

  /** Counts bytes read for the response. Each will be sent at least once, so this refuses sooner than `send`. */
  load(bytes: number): void {
    this.loaded += bytes;
    this.checkResponse(this.loaded);
    // Once as values, and once as the text that is made of them.
    this.hold(bytes * 2);
  }

  /** Counts bytes that the response is about to carry. */
  send(bytes: number): void {
    this.sent += bytes;
    this.checkResponse(this.sent);
  }

  /** Counts selected fields, with fragments written out. */
  select(fields: number): void {
    this.fields += fields;
    if (this.fields > this.limits.maxQueryFields) throw limitExceeded(this.limits, "maxQueryFields");
  }

  /** Gives back all the memory held. */
  end(): void {
    this.hold(-this.held);
  }

  private checkResponse(bytes: number): void {
    if (bytes > this.limits.maxResponseBytes)
      this.fail("maxResponseBytes", "Ask for fewer rows, or export the result.");
  }

  private fail(limit: LimitName, advice: string): never {
    this.failure ??= limitExceeded(this.limits, limit, advice);
    throw this.failure;
  }
}

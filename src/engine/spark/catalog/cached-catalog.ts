import { isDeepStrictEqual } from "node:util";
import type { SparkCatalog } from "./read-catalog.ts";

/** The last catalog that was read. Asking for one that has grown old starts a new reading, and does not wait for it. */
export class CachedCatalog {
  private catalog: SparkCatalog;
  private readonly read: () => Promise<SparkCatalog>;
  private readonly freshMs: number;
  private staleAt: number;

  constructor(first: SparkCatalog, read: () => Promise<SparkCatalog>, freshMs: number) {
    this.catalog = first;
    this.read = read;
    this.freshMs = freshMs;
    this.staleAt = performance.now() + freshMs;
  }

  get current(): SparkCatalog {
    if (performance.now() >= this.staleAt) void this.refresh();
    return this.catalog;
  }

  /** Starts a new reading now, unless one is under way. */
  doubt(): void {
    if (Number.isFinite(this.staleAt)) void this.refresh();
  }

  private async refresh(): Promise<void> {
    this.staleAt = Number.POSITIVE_INFINITY;
    // While Spark is away the schema stands, and each query reports the fault for itself.
    const next = await this.read().catch(() => this.catalog);
    const isSame = isDeepStrictEqual(next.contents, this.catalog.contents);
    this.catalog = isSame ? { ...next, contents: this.catalog.contents } : next;
    this.staleAt = performance.now() + this.freshMs;
  }
}

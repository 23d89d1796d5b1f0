import { getHeapStatistics } from "node:v8";
import { firstPassing } from "../../columns/rows.ts";
import { type Allowance, StringPools } from "../../columns/string-pool.ts";
import { type Vector, valuesAt } from "../../columns/vector.ts";
import { compareValues } from "../../types/compare.ts";
import type { Key } from "../sql-parts.ts";
import type { StoredColumn, StoredTable } from "../stored-table.ts";

/** What is known of one column of a range. */
export interface Slot {
  vector?: Vector;
  /** The column in other forms, by name. */
  readonly forms: Map<string, Vector>;
  /** Rows read so far, a few at a time. */
  fetched: number;
  /** It holds a value that does not fit, or too much text, so it is never read whole. */
  unfit: boolean;
}

/** Rows of a table and what has been decoded of them. In the cache they are neighbours, in key order. */
export class Range {
  readonly keys: readonly Vector[];
  readonly length: number;
  readonly first: Key;
  readonly last: Key;
  readonly slots = new Map<StoredColumn, Slot>();
  bytes = 0;
  lastUse = 0;

  constructor(keys: readonly Vector[]) {
    this.keys = keys;
    this.length = keys[0].length;
    this.first = this.keyAt(0);
    this.last = this.keyAt(this.length - 1);
  }

  keyAt(row: number): Key {
    return valuesAt(this.keys, row);
  }
}

interface TableEntry {
  readonly ranges: Range[];
  readonly pools: Map<StoredColumn, StringPools>;
}

/** The share of the limit that is kept for string pools. */
const POOL_SHARE = 1 / 8;

/** Decoded ranges of one database, within a limit of bytes. It holds one epoch: its owner clears it on a change. */
export class ColumnCache {
  private readonly limit: number;
  private readonly tables = new Map<StoredTable, TableEntry>();
  /** Least recently used first. */
  private readonly recency = new Map<Range, TableEntry>();
  private allowance: Allowance;
  private bytes = 0;
  private clock = 0;

  constructor(limit: number) {
    this.limit = Math.min(limit, getHeapStatistics().heap_size_limit / 4);
    this.allowance = { bytes: this.limit * POOL_SHARE };
  }

  /** A moment that all later uses come after. */
  now(): number {
    return ++this.clock;
  }

  /** The range that spans `key`, if any, and the nearest ones below and above it. */
  around(table: StoredTable, key: Key): { within?: Range; below?: Range; above?: Range } {
    const entry = this.entry(table);
    const at = this.position(entry, key);
    const range = entry.ranges[at];
    if (!range || compareValues(range.first, key) > 0) return { below: entry.ranges[at - 1], above: range };
    range.lastUse = this.clock;
    this.recency.delete(range);
    this.recency.set(range, entry);
    return { within: range };
  }

  /** Keeps a range that overlaps no other, if there is room. */
  add(table: StoredTable, range: Range, bytes: number, since: number): void {
    if (!this.makeRoom(bytes, since)) return;
    const entry = this.entry(table);
    entry.ranges.splice(this.position(entry, range.first), 0, range);
    this.recency.set(range, entry);
    range.lastUse = this.clock;
    this.grow(range, bytes, since);
  }

  has(range: Range): boolean {
    return this.recency.has(range);
  }

  /** Whether `range` is cached and may hold `bytes` more. */
  grow(range: Range, bytes: number, since: number): boolean {
    if (!this.makeRoom(bytes, since) || !this.has(range)) return false;
    range.bytes += bytes;
    this.bytes += bytes;
    return true;
  }

  pools(table: StoredTable, column: StoredColumn): StringPools {
    const { pools } = this.entry(table);
    const found = pools.get(column) ?? new StringPools(this.allowance);
    pools.set(column, found);
    return found;
  }

  /** Forgets the ranges that these keys fall in. */
  dropKeys(table: StoredTable, keys: readonly Key[]): void {
    for (const key of keys) {
      const { within } = this.around(table, key);
      if (within) this.drop(within);
    }
  }

  clear(): void {
    this.tables.clear();
    this.recency.clear();
    this.bytes = 0;
    this.allowance = { bytes: this.limit * POOL_SHARE };
  }

  /** A request never pushes out what has been used since it began. So a table too large to fit stays partly warm. */
  private makeRoom(bytes: number, since: number): boolean {
    const room = this.limit * (1 - POOL_SHARE) - bytes;
    for (const range of this.recency.keys()) {
      if (this.bytes <= room || range.lastUse >= since) break;
      this.drop(range);
    }
    return this.bytes <= room;
  }

  private drop(range: Range): void {
    const entry = this.recency.get(range) as TableEntry;
    entry.ranges.splice(this.position(entry, range.first), 1);
    this.recency.delete(range);
    this.bytes -= range.bytes;
  }

  private position({ ranges }: TableEntry, key: Key): number {
    return firstPassing(ranges.length, (i) => compareValues(ranges[i].last, key) >= 0);
  }

  private entry(table: StoredTable): TableEntry {
    const entry = this.tables.get(table) ?? { ranges: [], pools: new Map() };
    this.tables.set(table, entry);
    return entry;
  }
}

import { firstPassing, narrow, pick, type Rows, rowAt } from "../../../columns/rows.ts";
import type { Vector } from "../../../columns/vector.ts";
import { TooManyRows } from "../../../types/budget.ts";
import { Batch } from "./batch.ts";
import { gatherer } from "./gather.ts";

const MOST_ROWS = 2 ** 24;

/** Where some output rows come from. */
export interface Origins {
  readonly parents: Int32Array;
  /** The row's place among its parent's members, or -1 for the one row that an outer step gives a parent with none. */
  readonly places: Int32Array;
}

const parentOf = (ends: Int32Array, row: number): number => firstPassing(ends.length, (p) => ends[p] > row);

interface Measures {
  readonly total: number;
  /** Whether the rows are anything but one run of members. */
  readonly hasGaps: boolean;
  /** Whether each parent is known to have exactly one member, as in a join on a key. */
  readonly isOneEach: boolean;
}

function measure(starts: Int32Array, ends: Int32Array, outer: boolean): Measures {
  // Extents straight from a builder are two views of one array of offsets, so each ends where the next starts.
  const isOffsets = starts.buffer === ends.buffer && ends.byteOffset - starts.byteOffset === starts.BYTES_PER_ELEMENT;
  if (isOffsets && !outer) return { total: ends[ends.length - 1] - starts[0], hasGaps: false, isOneEach: false };
  let total = 0;
  let gaps = 0;
  let others = 0;
  for (let p = 0, next = starts[0]; p < starts.length; next = ends[p++]) {
    const count = ends[p] - starts[p];
    const padding = outer && count === 0 ? 1 : 0;
    gaps |= (starts[p] ^ next) | padding;
    others |= count ^ 1;
    total += count + padding;
  }
  return { total, hasGaps: gaps !== 0, isOneEach: others === 0 };
}

/** How the rows of a batch multiply: parent `p` has the members from `starts[p]` to `ends[p]`. */
export class FanOut {
  readonly parent: Batch;
  readonly total: number;
  /** Whether output row `r` is simply member `starts[0] + r`. */
  readonly isRun: boolean;
  /** Whether output row `r` is simply parent `r`. */
  readonly isOneEach: boolean;
  private readonly starts: Int32Array;
  private readonly ends: Int32Array;
  private readonly reverse: boolean;
  private readonly least: number;
  private madeEnds: Int32Array | undefined;

  constructor(parent: Batch, starts: Int32Array, ends: Int32Array, outer: boolean, reverse: boolean) {
    const { total, hasGaps, isOneEach } = measure(starts, ends, outer);
    if (total > MOST_ROWS && parent.length > 1) throw new TooManyRows();
    this.parent = parent;
    this.total = total;
    this.isRun = !hasGaps && !reverse;
    this.isOneEach = isOneEach;
    this.starts = starts;
    this.ends = ends;
    this.least = outer ? 1 : 0;
    this.reverse = reverse;
  }

  /** Where each parent's output rows end, counted from `base`. In a run, its members' ends serve. */
  private outputEnds(): { ends: Int32Array; base: number } {
    const { starts, ends, least } = this;
    if (this.isRun) return { ends, base: starts[0] };
    if (!this.madeEnds) {
      this.madeEnds = new Int32Array(starts.length);
      for (let p = 0, end = 0; p < starts.length; p++) {
        end += Math.max(ends[p] - starts[p], least);
        this.madeEnds[p] = end;
      }
    }
    return { ends: this.madeEnds, base: 0 };
  }

  origins(rows: Rows): Origins {
    const { starts, ends, reverse } = this;
    const { ends: limits, base } = this.outputEnds();
    const parents = new Int32Array(rows.length);
    const places = new Int32Array(rows.length);
    for (let i = 0, p = 0; i < rows.length; i++) {
      const row = rowAt(rows, i) + base;
      if ((p > 0 && row < limits[p - 1]) || row >= limits[p] + 256) p = parentOf(limits, row);
      while (row >= limits[p]) p++;
      const count = ends[p] - starts[p];
      const fromEnd = limits[p] - 1 - row;
      parents[i] = p;
      places[i] = count === 0 ? -1 : reverse ? fromEnd : count - 1 - fromEnd;
    }
    return { parents, places };
  }

  /** The members that output rows stand for, with -1 where there is none. */
  members(batch: FannedBatch): Rows {
    const { starts } = this;
    if (this.isRun) return narrow({ start: starts[0], length: this.total }, batch.rows);
    if (this.isOneEach) return pick(starts, batch.rows);
    const { parents, places } = batch.origins();
    const members = new Int32Array(places.length);
    for (let i = 0; i < members.length; i++) members[i] = places[i] < 0 ? -1 : starts[parents[i]] + places[i];
    return members;
  }
}

/** Gives the columns that a fan-out adds, and undefined for its parent's. */
export type OwnColumns = (id: number, batch: FannedBatch) => Vector | undefined;

/** Some output rows of an explode or a join. Its parent's columns are an index into the parent, not a copy. */
export class FannedBatch extends Batch {
  readonly rows: Rows;
  private readonly fanOut: FanOut;
  private readonly own: OwnColumns;
  private located: Origins | undefined;
  private inherited: ((id: number) => Vector) | undefined;

  constructor(fanOut: FanOut, own: OwnColumns, rows: Rows) {
    super(rows.length);
    this.fanOut = fanOut;
    this.own = own;
    this.rows = rows;
  }

  origins(): Origins {
    this.located ??= this.fanOut.origins(this.rows);
    return this.located;
  }

  select(rows: Rows): Batch {
    return new FannedBatch(this.fanOut, this.own, narrow(this.rows, rows));
  }

  protected make(id: number): Vector {
    const own = this.own(id, this);
    if (own) return own;
    this.inherited ??= this.inherit();
    return this.inherited(id);
  }

  private inherit(): (id: number) => Vector {
    const { parent, isOneEach } = this.fanOut;
    if (!isOneEach) return gatherer(parent, this.origins().parents);
    const parents = parent.select(this.rows);
    return (id) => parents.column(id);
  }
}

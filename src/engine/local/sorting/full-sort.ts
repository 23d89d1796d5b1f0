import { comparePositions } from "../../../plan/order.ts";
import type { Batch } from "../batches/batch.ts";
import { materialise, type SortedRow, type Sorter, type SortSpec } from "./sorter.ts";

interface SortedRun {
  readonly rows: readonly SortedRow[];
  next: number;
}

/** Sorts everything, as short runs that are merged on the way out. One long sort would hold up other requests. */
export class FullSort implements Sorter {
  readonly mostRows = 8192;
  private readonly spec: SortSpec;
  /** While merging, a heap by each run's next row. */
  private readonly runs: SortedRun[] = [];
  private held = 0;

  constructor(spec: SortSpec) {
    this.spec = spec;
  }

  prepare(batch: Batch): () => void {
    const { ids, budget, order, from, past } = this.spec;
    const { rows, bytes } = materialise(batch, ids, budget);
    return () => {
      const wanted = from
        ? rows.filter((row) => comparePositions(order, row, from) >= (past ? Number.MIN_VALUE : 0))
        : rows;
      if (wanted.length === 0) return;
      const share = (bytes * wanted.length) / rows.length;
      this.held += share;
      budget.hold(share);
      this.runs.push({ rows: wanted.sort((a, b) => comparePositions(order, a, b)), next: 0 });
    };
  }

  *results(size: number): Generator<readonly SortedRow[]> {
    const { runs } = this;
    for (let at = runs.length >> 1; at >= 0; at--) this.sink(at);
    while (runs.length > 0) {
      const rows: SortedRow[] = [];
      while (runs.length > 0 && rows.length < size) {
        const run = runs[0];
        rows.push(run.rows[run.next++]);
        if (run.next === run.rows.length) {
          runs[0] = runs[runs.length - 1];
          runs.pop();
        }
        this.sink(0);
      }
      yield rows;
    }
  }

  release(): void {
    this.spec.budget.hold(-this.held);
    this.held = 0;
  }

  private sink(start: number): void {
    const { runs } = this;
    for (let at = start; at * 2 + 1 < runs.length; ) {
      const left = at * 2 + 1;
      const child = left + 1 < runs.length && this.precedes(runs[left + 1], runs[left]) ? left + 1 : left;
      if (!this.precedes(runs[child], runs[at])) return;
      [runs[at], runs[child]] = [runs[child], runs[at]];
      at = child;
    }
  }

  private precedes(a: SortedRun, b: SortedRun): boolean {
    return comparePositions(this.spec.order, a.rows[a.next], b.rows[b.next]) < 0;
  }
}

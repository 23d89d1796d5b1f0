import { IntList } from "../../../columns/int-list.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { Budget } from "../../../types/budget.ts";
import type { DataType } from "../../../types/data-type.ts";
import type { Batch } from "../batches/batch.ts";
import { concatenate } from "../batches/concatenated.ts";
import { KeyIndex } from "./key-index.ts";

/** The rows of each key: those of id `i` are `order[starts[i]]` up to `order[starts[i + 1]]`, in `rows`. */
export interface Buckets {
  readonly rows: Batch;
  readonly starts: Int32Array;
  readonly order: Int32Array;
}

/** Collects rows by key, for a join or a relation. It keeps the batches, so their columns are still read lazily. */
export class RowIndex {
  private readonly keys: KeyIndex;
  private readonly budget: Budget;
  private readonly parts: Batch[] = [];
  private readonly idOfRow = new IntList();
  private isClosed = false;
  private held = 0;

  constructor(types: readonly DataType[], budget: Budget) {
    this.keys = new KeyIndex(types);
    this.budget = budget;
  }

  /** From now on, rows with any other keys than these are not kept. */
  wantOnly(keys: readonly Vector[]): void {
    this.keys.idsOf(keys, true);
    this.isClosed = true;
  }

  /** Each key's id, or -1. No rows have a key with a null in it, since null equals nothing. */
  idsOf(keys: readonly Vector[]): Int32Array {
    return this.keys.idsOf(keys, false);
  }

  add(batch: Batch, keys: readonly Vector[]): void {
    const ids = this.keys.idsOf(keys, !this.isClosed);
    const kept = new IntList(ids.length);
    for (let row = 0; row < ids.length; row++) {
      if (ids[row] < 0 || keys.some((key) => key.get(row) === null)) continue;
      kept.push(row);
      this.idOfRow.push(ids[row]);
    }
    if (kept.length > 0) this.parts.push(batch.select(kept.finish()));
    const bytes = this.keys.bytes + this.idOfRow.length * 32;
    this.budget.hold(bytes - this.held);
    this.held = bytes;
  }

  buckets(): Buckets {
    const ids = this.idOfRow.data.subarray(0, this.idOfRow.length);
    const starts = new Int32Array(this.keys.size + 1);
    for (let row = 0; row < ids.length; row++) starts[ids[row] + 1]++;
    for (let id = 0; id < this.keys.size; id++) starts[id + 1] += starts[id];
    const next = starts.slice();
    const order = new Int32Array(ids.length);
    for (let row = 0; row < ids.length; row++) order[next[ids[row]]++] = row;
    return { rows: concatenate(this.parts), starts, order };
  }

  release(): void {
    this.budget.hold(-this.held);
    this.held = 0;
  }
}

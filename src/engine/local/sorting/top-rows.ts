import { skipOdd } from "../../../columns/codes.ts";
import { IntList } from "../../../columns/int-list.ts";
import { type Dictionary, DictionaryVector, type Vector, valuesAt } from "../../../columns/vector.ts";
import { compareByKey, comparePositions } from "../../../plan/order.ts";
import type { OrderKey } from "../../../plan/plan.ts";
import { type Value, weigh } from "../../../types/value.ts";
import type { Batch } from "../batches/batch.ts";
import { materialise, type SortedRow, type Sorter, type SortSpec } from "./sorter.ts";

interface Candidate {
  readonly keys: readonly Value[];
  readonly row: number;
}

/** Keeps the first `count` rows of an order. Most rows are turned away on their first key, or on just its code. */
export class TopRows implements Sorter {
  readonly mostRows = Number.POSITIVE_INFINITY;
  private readonly spec: SortSpec;
  private readonly keys: readonly OrderKey[];
  private readonly count: number;
  private best: SortedRow[] = [];
  /** The keys of the last row that is sure to be beaten or kept. A later row must come before them. */
  private bar: readonly Value[] | undefined;
  private dictionary: Dictionary | undefined;
  /** By code, 1 if no row with that first key can be kept. The bar only rises, so that stays true. */
  private refused = new IntList();
  private held = 0;

  constructor(spec: SortSpec, count: number) {
    this.spec = spec;
    this.keys = spec.order.slice(0, spec.keyCount);
    this.count = count;
  }

  prepare(batch: Batch): () => void {
    const before = this.bar;
    try {
      const winners = Int32Array.from(this.candidates(batch), ({ row }) => row).sort();
      const { rows, bytes } = materialise(
        batch.select(winners),
        winners.length > 0 ? this.spec.ids : [],
        this.spec.budget,
      );
      return () => this.keep(rows, bytes);
    } catch (error) {
      // The rows that raised the bar will come again, and must not be turned away by it.
      [this.bar, this.dictionary] = [before, undefined];
      throw error;
    }
  }

  *results(size: number): Generator<readonly SortedRow[]> {
    this.trim();
    for (let start = 0; start < this.best.length; start += size) yield this.best.slice(start, start + size);
  }

  release(): void {
    this.hold(-this.held);
  }

  private candidates(batch: Batch): Candidate[] {
    const vectors = this.keys.map(({ column }) => batch.column(column.id));
    const [first] = vectors;
    const codes = first instanceof DictionaryVector ? first.codes : undefined;
    const refused = this.refusals(first);
    let found: Candidate[] = [];
    for (let row = 0; row < batch.length; row++) {
      if (codes) row = skipOdd(codes, refused, row);
      if (row === batch.length) break;
      if (this.refuses(first.get(row))) {
        if (codes) refused[codes[row]] = 1;
        continue;
      }
      const keys = valuesAt(vectors, row);
      if ((this.bar && comparePositions(this.keys, keys, this.bar) >= 0) || !this.isReached(keys, batch, row)) continue;
      this.spec.budget.spend(8);
      if (found.push({ keys, row }) >= this.count * 2) found = this.leading(found);
    }
    return found.length >= this.count ? this.leading(found) : found;
  }

  private leading(found: Candidate[]): Candidate[] {
    const kept = found.sort((a, b) => comparePositions(this.keys, a.keys, b.keys)).slice(0, this.count);
    this.raise(kept[this.count - 1].keys);
    return kept;
  }

  private refusals(vector: Vector): Int32Array {
    if (!(vector instanceof DictionaryVector)) return this.refused.data;
    if (vector.dictionary !== this.dictionary) [this.dictionary, this.refused] = [vector.dictionary, new IntList()];
    return this.refused.reserve(vector.dictionary.values.length);
  }

  private refuses(firstKey: Value): boolean {
    const { bar, keys } = this;
    const { from } = this.spec;
    if (bar && compareByKey(keys[0], firstKey, bar[0]) >= (keys.length === 1 ? 0 : Number.MIN_VALUE)) return true;
    return from !== undefined && compareByKey(keys[0], firstKey, from[0]) < 0;
  }

  private isReached(keys: readonly Value[], batch: Batch, row: number): boolean {
    const { from, past, order } = this.spec;
    if (!from) return true;
    let difference = comparePositions(this.keys, keys, from);
    for (let i = keys.length; i < order.length && difference === 0; i++) {
      difference = compareByKey(order[i], batch.column(order[i].column.id).get(row), from[i]);
    }
    return past ? difference > 0 : difference >= 0;
  }

  private raise(keys: readonly Value[]): void {
    if (!this.bar || comparePositions(this.keys, keys, this.bar) < 0) this.bar = keys;
  }

  private keep(rows: readonly SortedRow[], bytes: number): void {
    this.hold(bytes);
    for (const row of rows) this.best.push(row);
    if (this.best.length >= this.count * 1.25) this.trim();
  }

  private trim(): void {
    this.best.sort((a, b) => comparePositions(this.spec.order, a, b));
    this.hold(-weigh(this.best.splice(this.count)) + weigh([]));
    if (this.best.length === this.count) this.raise(this.best[this.count - 1]);
  }

  private hold(bytes: number): void {
    this.held += bytes;
    this.spec.budget.hold(bytes);
  }
}

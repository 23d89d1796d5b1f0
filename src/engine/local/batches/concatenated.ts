import { IntList } from "../../../columns/int-list.ts";
import { firstPassing, narrow, type Rows, rowAt, span } from "../../../columns/rows.ts";
import {
  type Dictionary,
  DictionaryVector,
  ValuesVector,
  type Vector,
  valuesBetween,
} from "../../../columns/vector.ts";
import { TooManyRows } from "../../../types/budget.ts";
import { hasCode } from "../../../types/errors.ts";
import { type Value, weigh } from "../../../types/value.ts";
import { Batch } from "./batch.ts";

/** With no more rows than this, a column is read once for all, however many selections ask for it. */
const FEW_ROWS = 20_000;
const MOST_CODED_ROWS = 2 ** 18;
const MOST_CODED_BYTES = 2 ** 23;

class Parts {
  readonly total: number;
  private readonly parts: readonly Batch[];
  private readonly ends: readonly number[];
  /** Columns in which some row is bad, perhaps one that nobody will ask for. */
  private readonly faulty = new Set<number>();
  private readonly uses = new Map<number, { asked: number; values: Value[]; parts: number; bytes: number }>();

  constructor(parts: readonly Batch[]) {
    let total = 0;
    this.ends = parts.map((part) => {
      total += part.length;
      return total;
    });
    this.parts = parts;
    this.total = total;
  }

  column(id: number, rows: Rows): Vector {
    const dictionary = this.dictionaryOf(id, rows.length);
    if (!dictionary) return this.gather(id, rows);
    const codes = new Int32Array(rows.length);
    for (let i = 0; i < codes.length; i++) codes[i] = rowAt(rows, i) + 1;
    return new DictionaryVector(dictionary, codes);
  }

  /** Once a small table's rows have been asked for more than once each, a row's number serves as its values' code. */
  private dictionaryOf(id: number, wanted: number): Dictionary | undefined {
    const use = this.uses.get(id) ?? { asked: 0, values: [null], parts: 0, bytes: 0 };
    this.uses.set(id, use);
    use.asked += wanted;
    if (use.asked <= this.total || this.total > MOST_CODED_ROWS) return undefined;
    // A part a call, so that no one batch waits for them all.
    const part = this.parts[use.parts];
    const vector = part && use.bytes < MOST_CODED_BYTES ? this.whole(part, id) : undefined;
    if (vector) {
      const values = valuesBetween(vector, 0, vector.length);
      for (const value of values) use.values.push(value);
      use.bytes += weigh(values);
      use.parts++;
    }
    return use.parts === this.parts.length ? use : undefined;
  }

  private gather(id: number, rows: Rows): Vector {
    const { parts, ends } = this;
    const wanted = new Map<number, { local: IntList; at: IntList }>();
    for (let i = 0; i < rows.length; i++) {
      const row = rowAt(rows, i);
      const part = firstPassing(ends.length, (p) => ends[p] > row);
      const choice = wanted.get(part) ?? { local: new IntList(), at: new IntList() };
      if (choice.at.length === 0) wanted.set(part, choice);
      choice.local.push(row - ends[part] + parts[part].length);
      choice.at.push(i);
    }
    const values = new Array<Value>(rows.length);
    for (const [part, { local, at }] of wanted) {
      const vector = this.read(parts[part], id, local.finish());
      if (wanted.size === 1) return vector;
      for (let i = 0; i < at.length; i++) values[at.data[i]] = vector.get(i);
    }
    return new ValuesVector(values);
  }

  private read(part: Batch, id: number, rows: Int32Array): Vector {
    const whole = this.total <= FEW_ROWS ? this.whole(part, id) : undefined;
    return whole ? whole.take(rows) : part.select(rows).column(id);
  }

  private whole(part: Batch, id: number): Vector | undefined {
    try {
      return this.faulty.has(id) ? undefined : part.column(id);
    } catch (error) {
      if (hasCode(error, "BAD_VALUE")) this.faulty.add(id);
      else if (!(error instanceof TooManyRows)) throw error;
      return undefined;
    }
  }
}

class ConcatenatedBatch extends Batch {
  private readonly parts: Parts;
  private readonly rows: Rows;

  constructor(parts: Parts, rows: Rows) {
    super(rows.length);
    this.parts = parts;
    this.rows = rows;
  }

  select(rows: Rows): Batch {
    return new ConcatenatedBatch(this.parts, narrow(this.rows, rows));
  }

  protected make(id: number): Vector {
    return this.parts.column(id, this.rows);
  }
}

/** Several batches as one, for picking rows from at random. */
export function concatenate(batches: readonly Batch[]): Batch {
  const parts = new Parts(batches);
  return new ConcatenatedBatch(parts, span(0, parts.total));
}

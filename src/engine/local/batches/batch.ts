import { type Rows, span } from "../../../columns/rows.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { Form } from "../../../store/read/stored-rows.ts";

/**
 * Some rows, as columns by id. A column is read or computed only when asked for, and `select` passes the choice of
 * rows down first. So nothing is done for a row that a filter or the end of the page leaves out.
 */
export abstract class Batch {
  readonly length: number;
  protected readonly made = new Map<number, Vector>();

  constructor(length: number) {
    this.length = length;
  }

  column(id: number): Vector {
    const vector = this.made.get(id) ?? this.make(id);
    this.made.set(id, vector);
    return vector;
  }

  /** A stored column in another form, if the store has that at less cost than working it out from the column. */
  columnAs(_id: number, _form: Form): Vector | undefined {
    return undefined;
  }

  /** These rows, none of which is -1. */
  abstract select(rows: Rows): Batch;

  protected abstract make(id: number): Vector;
}

/** Columns that exist already, or that are cheap to make whole. */
export class HeldBatch extends Batch {
  private readonly source: (id: number) => Vector;

  constructor(length: number, source: (id: number) => Vector) {
    super(length);
    this.source = source;
  }

  select(rows: Rows): Batch {
    return new HeldBatch(rows.length, (id) => this.column(id).take(rows));
  }

  protected make(id: number): Vector {
    return this.source(id);
  }
}

/** Sizes for successive batches: about what is expected at first, so that a first page stays cheap, then larger. */
export class Pace {
  private size: number;
  private readonly most: number;

  constructor(expected: number, most: number) {
    this.size = Math.min(Math.max(expected, 16), most);
    this.most = most;
  }

  /** The spans that cut `length` rows into batches. */
  *cut(length: number): Generator<Rows> {
    for (let start = 0; start < length; ) {
      const rows = span(start, Math.min(this.size, length - start));
      start += rows.length;
      yield rows;
      this.size = Math.min(this.size * 4, this.most);
    }
  }
}

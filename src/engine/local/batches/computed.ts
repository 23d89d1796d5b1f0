import type { Rows } from "../../../columns/rows.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { Form } from "../../../store/read/stored-rows.ts";
import { Batch } from "./batch.ts";

export type Evaluator = (batch: Batch) => Vector;

/** Another batch, with more columns computed from it. */
export class ComputedBatch extends Batch {
  private readonly input: Batch;
  private readonly evaluators: ReadonlyMap<number, Evaluator>;
  /** Gives a column that was computed before these rows were selected. */
  private readonly inherit: ((id: number) => Vector | undefined) | undefined;

  constructor(input: Batch, evaluators: ReadonlyMap<number, Evaluator>, inherit?: (id: number) => Vector | undefined) {
    super(input.length);
    this.input = input;
    this.evaluators = evaluators;
    this.inherit = inherit;
  }

  select(rows: Rows): Batch {
    return new ComputedBatch(this.input.select(rows), this.evaluators, (id) => this.known(id)?.take(rows));
  }

  override columnAs(id: number, form: Form): Vector | undefined {
    return this.input.columnAs(id, form);
  }

  protected make(id: number): Vector {
    const evaluate = this.evaluators.get(id);
    return evaluate ? (this.known(id) ?? evaluate(this.input)) : this.input.column(id);
  }

  private known(id: number): Vector | undefined {
    return this.made.get(id) ?? this.inherit?.(id);
  }
}

import { pick, type Rows, rowAt, span } from "../../../columns/rows.ts";
import type { Vector } from "../../../columns/vector.ts";
import { type Accumulator, createAccumulator } from "../../../expr/aggregate.ts";
import { orderIds } from "../../../plan/order.ts";
import type { Aggregate, Aggregation } from "../../../plan/plan.ts";
import type { Budget } from "../../../types/budget.ts";
import { type Value, weigh } from "../../../types/value.ts";
import type { Batch } from "../batches/batch.ts";
import { GroupBatch } from "../batches/groups.ts";
import { evaluatorOf } from "../evaluate/evaluator.ts";
import { selectorOf } from "../evaluate/selector.ts";
import { inColumn, inRow } from "../faults.ts";
import { KeyIndex } from "./key-index.ts";
import { RowCounter } from "./row-counter.ts";

/** One aggregate's arguments, on the rows that pass its filter. */
interface Feed {
  readonly rows: Rows;
  readonly args: readonly Vector[];
}

interface Evaluated {
  readonly batch: Batch;
  readonly keys: readonly Vector[];
  readonly feeds: readonly Feed[];
}

/** The groups of an aggregate, numbered in order of first appearance. */
export class Groups {
  size: number;
  private readonly node: Aggregate;
  private readonly budget: Budget;
  private readonly index: KeyIndex | undefined;
  private readonly keys: readonly ((batch: Batch) => Vector)[];
  private readonly feeders: readonly ((batch: Batch) => Feed)[];
  private readonly accumulators: readonly Accumulator[];
  /** By column id, each group's value from its first row: its keys, and its position. */
  private readonly firsts = new Map<number, Value[]>();
  private firstBytes = 0;
  private held = 0;

  constructor(node: Aggregate, budget: Budget) {
    const { keys, aggregations, input } = node;
    this.node = node;
    this.budget = budget;
    this.size = keys.length > 0 ? 0 : 1;
    this.index = keys.length > 0 ? new KeyIndex(keys.map(({ column }) => column.type)) : undefined;
    this.keys = keys.map(({ expr }) => evaluatorOf(expr, input, budget));
    this.feeders = aggregations.map((aggregation) => this.feeder(aggregation));
    this.accumulators = aggregations.map(({ call }) =>
      call.name === "count" && call.args.length === 0 ? new RowCounter() : createAccumulator(call, budget),
    );
    for (const id of [...keys.map(({ column }) => column.id), ...orderIds(node)]) this.firsts.set(id, []);
  }

  /** All that may need another try with fewer rows. It changes nothing. */
  evaluate(batch: Batch): Evaluated {
    this.budget.spend(batch.length * (this.keys.length + this.feeders.length));
    return { batch, keys: this.keys.map((key) => key(batch)), feeds: this.feeders.map((feed) => feed(batch)) };
  }

  add({ batch, keys, feeds }: Evaluated): void {
    const groups = this.index?.idsOf(keys, true) ?? new Int32Array(batch.length);
    if (this.index && this.index.size > this.size) this.addFirsts(batch, keys, this.index.newRows);
    feeds.forEach((feed, i) => {
      this.accumulate(i, feed, pick(groups, feed.rows), batch);
    });
    const bytes = this.accumulators.reduce((sum, { bytes }) => sum + bytes, this.firstBytes + (this.index?.bytes ?? 0));
    this.budget.hold(bytes - this.held);
    this.held = bytes;
  }

  rows(groups: Rows): Batch {
    return new GroupBatch((id) => {
      const firsts = this.firsts.get(id);
      const accumulator = this.accumulators[this.node.aggregations.findIndex(({ column }) => column.id === id)];
      return firsts ? (group) => firsts[group] : (group) => accumulator.result(group);
    }, groups);
  }

  release(): void {
    this.budget.hold(-this.held);
    this.held = 0;
  }

  private feeder({ call }: Aggregation): (batch: Batch) => Feed {
    const { input } = this.node;
    const select = call.filter && selectorOf(call.filter, input, this.budget);
    const args = call.args.map((arg) => evaluatorOf(arg, input, this.budget));
    return (batch) => {
      const rows = select ? select(batch) : span(0, batch.length);
      const passing = select ? batch.select(rows) : batch;
      return { rows, args: rows.length > 0 ? args.map((arg) => arg(passing)) : [] };
    };
  }

  private addFirsts(batch: Batch, keys: readonly Vector[], rows: Int32Array): void {
    const firstRows = batch.select(rows);
    for (const [id, values] of this.firsts) {
      const vector =
        keys[this.node.keys.findIndex(({ column }) => column.id === id)]?.take(rows) ?? firstRows.column(id);
      for (let i = 0; i < rows.length; i++) {
        const value = vector.get(i);
        // Spark groups -0.0 with 0.0, and gives 0.0.
        values.push(value === 0 ? 0 : value);
        this.firstBytes += weigh(value);
      }
    }
    this.size += rows.length;
  }

  private accumulate(which: number, { rows, args: [a, b] }: Feed, groups: Int32Array, batch: Batch): void {
    const accumulator = this.accumulators[which];
    if (accumulator instanceof RowCounter) {
      accumulator.addAll(groups, this.size);
      return;
    }
    let i = 0;
    try {
      for (; i < groups.length; i++) accumulator.add(groups[i], a ? a.get(i) : null, b ? b.get(i) : null);
    } catch (error) {
      const { input, aggregations } = this.node;
      const { args, name } = aggregations[which].call;
      throw inRow(inColumn(error, input, args[0], name), input, batch.select(span(rowAt(rows, i), 1)));
    }
  }
}

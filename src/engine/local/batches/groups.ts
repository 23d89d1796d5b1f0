import { narrow, type Rows, rowAt } from "../../../columns/rows.ts";
import { ValuesVector, type Vector } from "../../../columns/vector.ts";
import type { Value } from "../../../types/value.ts";
import { Batch } from "./batch.ts";

/** Some groups of an aggregate. A result is worked out only for the groups that are asked for. */
export class GroupBatch extends Batch {
  private readonly value: (id: number) => (group: number) => Value;
  private readonly groups: Rows;

  constructor(value: (id: number) => (group: number) => Value, groups: Rows) {
    super(groups.length);
    this.value = value;
    this.groups = groups;
  }

  select(rows: Rows): Batch {
    return new GroupBatch(this.value, narrow(this.groups, rows));
  }

  protected make(id: number): Vector {
    const read = this.value(id);
    const values = new Array<Value>(this.length);
    for (let i = 0; i < values.length; i++) values[i] = read(rowAt(this.groups, i));
    return new ValuesVector(values);
  }
}

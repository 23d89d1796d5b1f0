import type { Accumulator } from "../../../expr/aggregate.ts";
import type { Value } from "../../../types/value.ts";

/** `count(*)`, which is common enough to be worth a loop of its own. */
export class RowCounter implements Accumulator {
  private counts = new Float64Array(64);

  get bytes(): number {
    return this.counts.byteLength;
  }

  addAll(groups: Int32Array, size: number): void {
    if (size > this.counts.length) {
      const larger = new Float64Array(size * 2);
      larger.set(this.counts);
      this.counts = larger;
    }
    const { counts } = this;
    const { length } = groups;
    let row = 0;
    for (; row + 3 < length; row += 4) {
      counts[groups[row]]++;
      counts[groups[row + 1]]++;
      counts[groups[row + 2]]++;
      counts[groups[row + 3]]++;
    }
    for (; row < length; row++) counts[groups[row]]++;
  }

  add(group: number): void {
    this.addAll(Int32Array.of(group), group + 1);
  }

  result(group: number): Value {
    return this.counts[group] ?? 0;
  }
}

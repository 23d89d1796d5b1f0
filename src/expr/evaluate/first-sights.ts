import { type HashKey, hasherFor } from "../../types/compare.ts";
import type { DataType } from "../../types/data-type.ts";
import { type Value, weigh } from "../../types/value.ts";

const SET_BYTES = 200;
const ENTRY_BYTES = 24;

/** Remembers which values each group has seen. */
export class FirstSights {
  bytes = 0;
  private readonly groups: Set<HashKey>[] = [];
  private readonly hash: (value: Value) => HashKey;

  constructor(type: DataType) {
    this.hash = hasherFor(type);
  }

  isFirst(group: number, value: Value): boolean {
    while (this.groups.length <= group) {
      this.groups.push(new Set());
      this.bytes += SET_BYTES;
    }
    const seen = this.groups[group];
    const { size } = seen;
    const key = this.hash(value);
    if (seen.add(key).size === size) return false;
    this.bytes += ENTRY_BYTES + weigh(key);
    return true;
  }
}

import { IntList } from "../../../columns/int-list.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { DataType } from "../../../types/data-type.ts";
import { BYTES_AN_ENTRY, ValueIndex } from "./value-index.ts";

/** Numbers the distinct rows of some key columns from 0, in order of first appearance. Null is a value like any other. */
export class KeyIndex {
  private readonly columns: readonly ValueIndex[];
  /** Each numbers the pairs of the id so far and the next column's id. */
  private readonly pairs: readonly Map<number, number>[];
  private readonly newPairRows = new IntList();

  constructor(types: readonly DataType[]) {
    this.columns = types.map((type) => new ValueIndex(type));
    this.pairs = types.slice(1).map(() => new Map());
  }

  get size(): number {
    return (this.pairs.at(-1) ?? this.columns[0]).size;
  }

  /** The rows of the latest call that brought a new key, in the order of their ids. */
  get newRows(): Int32Array {
    return (this.pairs.length > 0 ? this.newPairRows : this.columns[0].newRows).finish();
  }

  get bytes(): number {
    const paired = this.pairs.reduce((sum, pairs) => sum + pairs.size * BYTES_AN_ENTRY, 0);
    return this.columns.reduce((sum, column) => sum + column.bytes, paired);
  }

  idsOf(vectors: readonly Vector[], adds: boolean): Int32Array {
    const ids = this.columns[0].idsOf(vectors[0], adds);
    this.pairs.forEach((pairs, i) => {
      const next = this.columns[i + 1].idsOf(vectors[i + 1], adds);
      this.newPairRows.length = 0;
      for (let row = 0; row < ids.length; row++) {
        const a = ids[row];
        const b = next[row];
        // Szudzik's pairing stays a small integer for as long as can be, and those hash fastest.
        const pair = a < 0 || b < 0 ? -1 : a >= b ? a * a + a + b : a + b * b;
        const id = pairs.get(pair);
        ids[row] = id ?? (adds ? pairs.size : -1);
        if (id !== undefined || !adds) continue;
        pairs.set(pair, pairs.size);
        this.newPairRows.push(row);
      }
    });
    return ids;
  }
}

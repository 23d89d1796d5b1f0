import { translate } from "../../../columns/codes.ts";
import { IntList } from "../../../columns/int-list.ts";
import { type Dictionary, DictionaryVector, type Vector } from "../../../columns/vector.ts";
import { type HashKey, hasherFor } from "../../../types/compare.ts";
import type { DataType } from "../../../types/data-type.ts";
import { type Value, weigh } from "../../../types/value.ts";

/** Whole numbers below this are looked up in an array. */
const DIRECT_LIMIT = 2 ** 22;
const BYTES_AN_ENTRY = 48;

/** Numbers the distinct values of one column from 0, in order of first appearance. */
class ValueIndex {
  size = 0;
  bytes = 0;
  /** The rows of the latest call that brought a new value. */
  readonly newRows = new IntList();
  private readonly hash: (value: Value) => HashKey;
  private readonly ids = new Map<HashKey, number>();
  // These two hold an id plus one, so that 0 means "not seen".
  private readonly direct = new IntList();
  private byCode = new IntList();
  private dictionary: Dictionary | undefined;
  private readonly scratch = new IntList();

  constructor(type: DataType) {
    this.hash = hasherFor(type);
  }

  /** Each row's id, in an array that the next call reuses. Unless `adds` is set, a value not seen before gets -1. */
  idsOf(vector: Vector, adds: boolean): Int32Array {
    const ids = this.scratch.reserve(vector.length).subarray(0, vector.length);
    this.newRows.length = 0;
    if (!(vector instanceof DictionaryVector)) {
      for (let row = 0; row < ids.length; row++) ids[row] = this.idOf(vector.get(row), row, adds);
      return ids;
    }
    const { dictionary, codes } = vector;
    if (dictionary !== this.dictionary) [this.dictionary, this.byCode] = [dictionary, new IntList()];
    const known = this.byCode.reserve(dictionary.values.length);
    for (let row = translate(codes, known, ids, 0); row < ids.length; row = translate(codes, known, ids, row + 1)) {
      ids[row] = this.idOf(dictionary.values[codes[row]], row, adds);
      known[codes[row]] = ids[row] + 1;
    }
    return ids;
  }

  private idOf(value: Value, row: number, adds: boolean): number {
    const key = this.hash(value);
    if (typeof key === "number" && (key & (DIRECT_LIMIT - 1)) === key && key < 1024 + this.size * 16) {
      const direct = this.direct.reserve(key + 1);
      // It may have gone into the map while it was still too large for the array.
      if (direct[key] === 0) direct[key] = (this.ids.get(key) ?? (adds ? this.next(key, row) : -1)) + 1;
      return direct[key] - 1;
    }
    let id = this.ids.get(key);
    if (id === undefined && adds) {
      id = this.next(key, row);
      this.ids.set(key, id);
    }
    return id ?? -1;
  }

  private next(key: HashKey, row: number): number {
    this.newRows.push(row);
    this.bytes += BYTES_AN_ENTRY + weigh(key);
    return this.size++;
  }
}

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

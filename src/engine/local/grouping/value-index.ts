import { translate } from "../../../columns/codes.ts";
import { IntList } from "../../../columns/int-list.ts";
import { TextVector } from "../../../columns/nested-vectors.ts";
import { type Dictionary, DictionaryVector, NumberVector, type Vector } from "../../../columns/vector.ts";
import { type HashKey, hasherFor } from "../../../types/compare.ts";
import type { DataType } from "../../../types/data-type.ts";
import { type Value, weigh } from "../../../types/value.ts";
import { StringIds } from "./string-ids.ts";

/** Whole numbers below this are looked up in an array. */
const DIRECT_LIMIT = 2 ** 22;
export const BYTES_AN_ENTRY = 48;

/** Numbers the distinct values of one column from 0, in order of first appearance. */
export class ValueIndex {
  size = 0;
  bytes = 0;
  /** The rows of the latest call that brought a new value. */
  readonly newRows = new IntList();
  private readonly hash: (value: Value) => HashKey;
  private readonly ids = new Map<HashKey, number>();
  private readonly strings = new StringIds();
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
    if (vector instanceof DictionaryVector) this.fromCodes(vector, ids, adds);
    else if (vector instanceof TextVector) this.fromText(vector, ids, adds);
    else if (vector instanceof NumberVector && vector.numbers instanceof Int32Array)
      this.fromIntegers(vector.numbers, vector.present, ids, adds);
    else for (let row = 0; row < ids.length; row++) ids[row] = this.idOf(vector.get(row), row, adds);
    return ids;
  }

  private fromCodes({ dictionary, codes }: DictionaryVector, ids: Int32Array, adds: boolean): void {
    if (dictionary !== this.dictionary) [this.dictionary, this.byCode] = [dictionary, new IntList()];
    const known = this.byCode.reserve(dictionary.values.length);
    for (let row = translate(codes, known, ids, 0); row < ids.length; row = translate(codes, known, ids, row + 1)) {
      ids[row] = this.idOf(dictionary.values[codes[row]], row, adds);
      known[codes[row]] = ids[row] + 1;
    }
  }

  private fromText({ text, extents: { starts, ends, present } }: TextVector, ids: Int32Array, adds: boolean): void {
    for (let row = 0; row < ids.length; row++)
      ids[row] = present[row] ? this.idOfText(text, starts[row], ends[row], row, adds) : this.idOf(null, row, adds);
  }

  private fromIntegers(numbers: Int32Array, present: Uint8Array, ids: Int32Array, adds: boolean): void {
    for (let row = 0; row < ids.length; row++) {
      const number = numbers[row];
      const { data } = this.direct;
      const known = present[row] && number >= 0 && number < data.length ? data[number] : 0;
      ids[row] = known !== 0 ? known - 1 : this.idOf(present[row] ? number : null, row, adds);
    }
  }

  private idOfText(text: string, start: number, end: number, row: number, adds: boolean): number {
    const id = this.strings.idOf(text, start, end, adds ? this.size : -1);
    return id === this.size ? this.next(this.strings.latest, row) : id;
  }

  private idOf(value: Value, row: number, adds: boolean): number {
    const key = this.hash(value);
    if (typeof key === "string") return this.idOfText(key, 0, key.length, row, adds);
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

import type { Value } from "../types/value.ts";
import { pick, type Rows, rowAt } from "./rows.ts";

/** One column of a batch. Operators have fast paths for the classes that they know, and `get` serves the rest. */
export interface Vector {
  readonly length: number;
  get(row: number): Value;
  take(rows: Rows): Vector;
}

/** A vector that has just been made, and the memory that it holds. */
export interface Decoded {
  readonly vector: Vector;
  readonly bytes: number;
}

export const valuesAt = (vectors: readonly Vector[], row: number): Value[] => vectors.map((vector) => vector.get(row));

export function valuesBetween(vector: Vector, start: number, end: number): Value[] {
  const values: Value[] = [];
  for (let row = start; row < end; row++) values.push(vector.get(row));
  return values;
}

/** Any values, as they are. */
export class ValuesVector implements Vector {
  readonly values: readonly Value[];
  readonly length: number;

  constructor(values: readonly Value[]) {
    this.values = values;
    this.length = values.length;
  }

  get(row: number): Value {
    return this.values[row];
  }

  take(rows: Rows): Vector {
    const values: Value[] = [];
    for (let i = 0; i < rows.length; i++) values.push(this.values[rowAt(rows, i)] ?? null);
    return new ValuesVector(values);
  }
}

/** Numbers, dates and timestamps. `present` is 0 for a null, here and in the other vectors. */
export class NumberVector implements Vector {
  readonly numbers: Float64Array | Int32Array;
  readonly present: Uint8Array;
  readonly length: number;

  constructor(numbers: Float64Array | Int32Array, present: Uint8Array = new Uint8Array(numbers.length).fill(1)) {
    this.numbers = numbers;
    this.present = present;
    this.length = numbers.length;
  }

  get(row: number): Value {
    return this.present[row] ? this.numbers[row] : null;
  }

  take(rows: Rows): Vector {
    return new NumberVector(pick(this.numbers, rows), pick(this.present, rows));
  }
}

/** Values by code. Code 0 is null. It may grow, but a code never changes its meaning. */
export interface Dictionary {
  readonly values: readonly Value[];
}

export const BOOLEANS: Dictionary = { values: [null, false, true] };
export const TRUE_CODE = 2;

/** Repeated values, as codes. Batches of one column share the dictionary, so work done for a code can be kept. */
export class DictionaryVector implements Vector {
  readonly dictionary: Dictionary;
  readonly codes: Int32Array;
  readonly length: number;

  constructor(dictionary: Dictionary, codes: Int32Array) {
    this.dictionary = dictionary;
    this.codes = codes;
    this.length = codes.length;
  }

  get(row: number): Value {
    return this.dictionary.values[this.codes[row]];
  }

  take(rows: Rows): Vector {
    return new DictionaryVector(this.dictionary, pick(this.codes, rows));
  }
}

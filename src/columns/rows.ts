/** A run of neighbouring rows. */
export interface Span {
  readonly start: number;
  readonly length: number;
}

/** A choice of rows, in the order wanted. In a list, -1 stands for a row of nulls. */
export type Rows = Span | Int32Array;

export const span = (start: number, length: number): Span => ({ start, length });

export const rowAt = (rows: Rows, i: number): number => (rows instanceof Int32Array ? rows[i] : rows.start + i);

/** The rows of a span, last first. */
export function backwards({ start, length }: Span): Int32Array {
  const rows = new Int32Array(length);
  for (let i = 0; i < length; i++) rows[i] = start + length - 1 - i;
  return rows;
}

/** The rows `inner` of the rows `outer`. */
export function narrow(outer: Rows, inner: Rows): Rows {
  if (outer instanceof Int32Array) return pick(outer, inner);
  if (inner instanceof Int32Array) return outer.start === 0 ? inner : inner.map((row) => row + outer.start);
  return span(outer.start + inner.start, inner.length);
}

/** The chosen entries of an array. A span shares the array's memory, and row -1 gives 0. */
export function pick<T extends Int32Array | Uint8Array | Float64Array>(array: T, rows: Rows): T {
  if (!(rows instanceof Int32Array)) return array.subarray(rows.start, rows.start + rows.length) as T;
  const picked = new (array.constructor as new (length: number) => T)(rows.length);
  for (let i = 0; i < rows.length; i++) if (rows[i] >= 0) picked[i] = array[rows[i]];
  return picked;
}

/** The first of `length` rows that passes `test`, where the passing rows all come last. */
export function firstPassing(length: number, test: (row: number) => boolean): number {
  let [low, high] = [0, length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (test(middle)) high = middle;
    else low = middle + 1;
  }
  return low;
}

import { IntList } from "./int-list.ts";

// The innermost loops over dictionary codes. `known` holds, by code, an answer plus one, or 0 if there is none yet.
// A loop over it stops at the first row that it cannot answer and gives that row, so that it holds no call.
// Those take four rows at a time, which V8 does not do by itself.

/** Writes each row's answer to `output`. */
export function translate(codes: Int32Array, known: Int32Array, output: Int32Array, start: number): number {
  const { length } = codes;
  let row = start;
  for (; row + 3 < length; row += 4) {
    const a = known[codes[row]] - 1;
    const b = known[codes[row + 1]] - 1;
    const c = known[codes[row + 2]] - 1;
    const d = known[codes[row + 3]] - 1;
    if ((a | b | c | d) < 0) break;
    output[row] = a;
    output[row + 1] = b;
    output[row + 2] = c;
    output[row + 3] = d;
  }
  for (; row < length && known[codes[row]] !== 0; row++) output[row] = known[codes[row]] - 1;
  return row;
}

/** Passes over the rows whose entry in `known` is odd. */
export function skipOdd(codes: Int32Array, known: Int32Array, start: number): number {
  const { length } = codes;
  let row = start;
  while (
    row + 3 < length &&
    known[codes[row]] & known[codes[row + 1]] & known[codes[row + 2]] & known[codes[row + 3]] & 1
  )
    row += 4;
  while (row < length && known[codes[row]] & 1) row++;
  return row;
}

/** The rows that hold one code. `indexOf` is native, and three times as fast as a loop. */
export function rowsHolding(codes: Int32Array, code: number): Int32Array {
  const rows = new IntList();
  for (let row = codes.indexOf(code); row >= 0; row = codes.indexOf(code, row + 1)) rows.push(row);
  return rows.finish();
}

// The innermost loops over dictionary codes. `known` holds, by code, an answer plus one, or 0 if there is none yet.
// Each stops at the first row that it cannot answer and gives that row, so that the loop itself holds no call.

/** Writes each row's answer to `output`. */
export function translate(codes: Int32Array, known: Int32Array, output: Int32Array, start: number): number {
  for (let row = start; row < codes.length; row++) {
    const answer = known[codes[row]];
    if (answer === 0) return row;
    output[row] = answer - 1;
  }
  return codes.length;
}

/** Passes over the rows whose entry in `known` is `entry`. */
export function skipWhile(codes: Int32Array, known: Int32Array, entry: number, start: number): number {
  let row = start;
  while (row < codes.length && known[codes[row]] === entry) row++;
  return row;
}

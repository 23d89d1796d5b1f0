import { extentsOf, ListVector } from "../../../columns/nested-vectors.ts";
import type { Decoded } from "../../../columns/vector.ts";
import type { Raw } from "../../stored-table.ts";

/** Arrays without their elements, from their lengths with commas between: `n` for a null, `?` for anything odd. */
export function decodeCounts(counts: Raw, length: number): Decoded | undefined {
  if (typeof counts !== "string" || counts.includes("?")) return undefined;
  const offsets = new Int32Array(length + 1);
  const present = new Uint8Array(length).fill(1);
  let row = 0;
  for (let at = 0, count = 0; at <= counts.length; at++) {
    const unit = at < counts.length ? counts.charCodeAt(at) : 44;
    if (unit === 110) present[row] = 0;
    else if (unit !== 44) count = count * 10 + unit - 48;
    else {
      offsets[row + 1] = offsets[row] + count;
      count = 0;
      row++;
    }
  }
  return row === length ? { vector: new ListVector([], extentsOf(offsets, present)), bytes: length * 5 } : undefined;
}

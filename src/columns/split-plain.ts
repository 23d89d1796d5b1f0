import type { Budget } from "../types/budget.ts";
import { StringBuilder } from "./builders/string-builder.ts";
import { extentsOf, ListVector, TextVector } from "./nested-vectors.ts";
import type { StringPool } from "./string-pool.ts";
import type { Decoded, Vector } from "./vector.ts";

/** `split` on plain text. It declines a string so long that its parts might pass the limit on elements. */
export function splitPlain(strings: Vector, separator: string, pool: StringPool, budget: Budget): Decoded | undefined {
  const { length } = strings;
  const parts = new StringBuilder(pool, length * 4);
  const offsets = new Int32Array(length + 1);
  const present = new Uint8Array(length);
  const joined = strings instanceof TextVector ? strings : undefined;
  for (let row = 0; row < length; row++) {
    const text = joined ? (joined.extents.present[row] ? joined.text : null) : (strings.get(row) as string | null);
    if (text !== null) {
      const start = joined ? joined.extents.starts[row] : 0;
      const end = joined ? joined.extents.ends[row] : text.length;
      if (end - start >= budget.limits.maxValueElements) return undefined;
      if (end - start > 256) budget.spend(end - start);
      if (separator.length === 1) parts.addParts(text, start, end, separator.charCodeAt(0));
      else for (const part of text.slice(start, end).split(separator)) parts.add(part);
      present[row] = 1;
    }
    offsets[row + 1] = parts.length;
  }
  const vector = new ListVector([parts.finish()], extentsOf(offsets, present));
  return { vector, bytes: parts.bytes + length * 5 };
}

import { StringBuilder } from "../../../columns/builders/string-builder.ts";
import { extentsOf, ListVector, TextVector } from "../../../columns/nested-vectors.ts";
import { HASH_SEED, hashStep, type StringPool } from "../../../columns/string-pool.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { Budget } from "../../../types/budget.ts";

/** Cuts `text` between two places at each `separator`, looking the parts up without making strings of them. */
function addParts(parts: StringBuilder, text: string, start: number, end: number, separator: string): void {
  const first = separator.charCodeAt(0);
  const width = separator.length;
  let from = start;
  let hash = HASH_SEED;
  for (let at = start; at < end; at++) {
    const unit = text.charCodeAt(at);
    if (unit === first && (width === 1 || (at + width <= end && text.startsWith(separator, at)))) {
      parts.addPart(text, from, at, hash);
      from = at + width;
      at = from - 1;
      hash = HASH_SEED;
    } else hash = hashStep(hash, unit);
  }
  parts.addPart(text, from, end, hash);
}

/** `split` on plain text. It declines a string so long that its parts might pass the limit on elements. */
export function splitPlain(strings: Vector, separator: string, pool: StringPool, budget: Budget): Vector | undefined {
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
      addParts(parts, text, start, end, separator);
      present[row] = 1;
    }
    offsets[row + 1] = parts.length;
  }
  return new ListVector([parts.finish()], extentsOf(offsets, present));
}

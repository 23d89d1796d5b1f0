import { StringBuilder } from "../../../../columns/builders/string-builder.ts";
import { extentsOf, ListVector, TextVector } from "../../../../columns/nested-vectors.ts";
import { type StringPool, StringPools } from "../../../../columns/string-pool.ts";
import type { Vector } from "../../../../columns/vector.ts";
import { compileJavaPattern } from "../../../../expr/regex/java-pattern.ts";
import type { Budget } from "../../../../types/budget.ts";
import { constant, type KernelMaker } from "./kernel.ts";

/** `split` on plain text. It declines a string so long that its parts might pass the limit on elements. */
function splitPlain(strings: Vector, separator: string, pool: StringPool, budget: Budget): Vector | undefined {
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
  return new ListVector([parts.finish()], extentsOf(offsets, present));
}

export const split: KernelMaker = (call, { budget }) => {
  const [, pattern, limit] = call.args.map(constant);
  const isUnlimited = call.args.length === 2 || (typeof limit === "number" && limit <= 0);
  const separator = typeof pattern === "string" && isUnlimited ? compileJavaPattern(pattern).literal : undefined;
  if (separator === undefined || separator.length > 64 || !separator.isWellFormed()) return undefined;
  const pool = new StringPools({ bytes: 2 ** 24 }).at("/0");
  return (strings) => splitPlain(strings, separator, pool, budget);
};

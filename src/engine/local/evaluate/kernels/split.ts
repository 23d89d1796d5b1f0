import { splitPlain } from "../../../../columns/split-plain.ts";
import { StringPools } from "../../../../columns/string-pool.ts";
import type { Call } from "../../../../expr/expr.ts";
import { compileJavaPattern } from "../../../../expr/regex/java-pattern.ts";
import { constant, type KernelMaker } from "./kernel.ts";

/** The text that a call splits at, if it is a `split` at plain text with no limit. */
export function plainSeparator({ name, args }: Call): string | undefined {
  const [, pattern, limit] = args.map(constant);
  const isUnlimited = args.length === 2 || (typeof limit === "number" && limit <= 0);
  const separator =
    name === "split" && typeof pattern === "string" && isUnlimited ? compileJavaPattern(pattern).literal : undefined;
  return separator !== undefined && separator.length <= 64 && separator.isWellFormed() ? separator : undefined;
}

export const split: KernelMaker = (call, { budget }) => {
  const separator = plainSeparator(call);
  if (separator === undefined) return undefined;
  const pool = new StringPools({ bytes: 2 ** 24 }).at("/0");
  return (strings) => splitPlain(strings, separator, pool, budget)?.vector;
};

import { isNested } from "../../types/data-type.ts";
import { badValue, hasCode } from "../../types/errors.ts";
import type { Value } from "../../types/value.ts";
import type { Evaluator, Site } from "../definition.ts";
import { workIn } from "./size.ts";

/** A function of values. It declares its own parameter types, which the checker has made true. */
export type Operation = (...values: never[]) => Value;

/** The arguments of a function that reads all of each, and so must spend in proportion to their size. */
export function metered({ call, args, runtime }: Site): Evaluator[] {
  return args.map((evaluate, i): Evaluator => {
    const arg = call.args[i];
    if (!isNested(arg.type) && arg.type.kind !== "string" && arg.type.kind !== "binary") return evaluate;
    if (arg.kind === "literal" && workIn(arg.value, 4) < 4) return evaluate;
    return (row) => {
      const value = evaluate(row);
      const units = workIn(value);
      if (units > 0) runtime.spend(units);
      return value;
    };
  });
}

/** Evaluates from left to right, and gives null at the first null. */
export function unlessNull(args: readonly Evaluator[], operation: Operation): Evaluator {
  const apply = operation as (...values: Value[]) => Value;
  const [first, second, third] = args;
  if (args.length === 1) {
    return (row) => {
      const a = first(row);
      return a === null ? null : apply(a);
    };
  }
  if (args.length === 2) {
    return (row) => {
      const a = first(row);
      const b = a === null ? null : second(row);
      return b === null ? null : apply(a, b);
    };
  }
  if (args.length === 3) {
    return (row) => {
      const a = first(row);
      const b = a === null ? null : second(row);
      const c = b === null ? null : third(row);
      return c === null ? null : apply(a, b, c);
    };
  }
  return (row) => {
    const values: Value[] = [];
    for (const evaluate of args) {
      const value = evaluate(row);
      if (value === null) return null;
      values.push(value);
    }
    return apply(...values);
  };
}

/** The `compile` of a function that reads all of its arguments, and is null when any of them is. */
export const strict =
  (prepare: (site: Site) => Operation) =>
  (site: Site): Evaluator =>
    unlessNull(metered(site), prepare(site));

/** As `strict`, for a function whose work does not grow with its arguments. */
export const cheap =
  (prepare: (site: Site) => Operation) =>
  (site: Site): Evaluator =>
    unlessNull(site.args, prepare(site));

/** As `cheap`, but every argument is evaluated even after a null, so that a fault in a later one shows as in Spark. */
export const eager =
  (prepare: (site: Site) => Operation) =>
  (site: Site): Evaluator => {
    const apply = prepare(site) as (...values: Value[]) => Value;
    return (row) => {
      const values = site.args.map((evaluate) => evaluate(row));
      return values.includes(null) ? null : apply(...values);
    };
  };

/**
 * Prepares a pattern or a format only when it differs from the last, so a literal is prepared once.
 * Literals were tried when they were checked, so one that is refused here came from a row.
 */
export function prepared<T>(prepare: (text: string) => T): (text: string) => T {
  let last: { text: string; result: T } | undefined;
  return (text) => {
    try {
      if (last?.text !== text) last = { text, result: prepare(text) };
      return last.result;
    } catch (error) {
      throw hasCode(error, "BAD_TRANSFORM") ? badValue(error.message) : error;
    }
  };
}

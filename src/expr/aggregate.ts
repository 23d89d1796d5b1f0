import { structOf } from "../types/data-type.ts";
import type { Value } from "../types/value.ts";
import type { Accumulator } from "./definition.ts";
import { FirstSights } from "./evaluate/first-sights.ts";
import type { AggregateCall } from "./expr.ts";
import { FUNCTIONS } from "./registry.ts";
import type { Runtime } from "./runtime.ts";

export type { Accumulator };

/** Lets each value, or each pair of values, into a group only once. */
function distinctly(inner: Accumulator, { args }: AggregateCall): Accumulator {
  const isPair = args.length > 1;
  const sights = new FirstSights(
    isPair ? structOf(args.slice(0, 2).map(({ type }) => ({ name: "", type }))) : args[0].type,
  );
  return {
    add(group: number, a: Value, b: Value): void {
      if (sights.isFirst(group, isPair ? [a, b] : a)) inner.add(group, a, b);
    },
    result: (group) => inner.result(group),
    get bytes(): number {
      return inner.bytes + sights.bytes;
    },
  };
}

/** Takes rows in order, as the values of the call's first two arguments. The caller applies `call.filter`. */
export function createAccumulator(call: AggregateCall, runtime: Runtime): Accumulator {
  const definition = FUNCTIONS.get(call.name);
  if (!definition || !("accumulate" in definition)) throw new Error(`${call.name} is not an aggregate function.`);
  const accumulator = definition.accumulate(call, runtime);
  return call.distinct ? distinctly(accumulator, call) : accumulator;
}

import { isIntegral } from "../../../types/data-type.ts";
import type { SortTerm } from "./order.ts";
import { cast } from "./types.ts";

// Spark groups by hashing only while each aggregate's state has a fixed width. The least of some structs has not,
// and sorting in its place takes several times as long. So the commonest positions are handled as numbers.

/** An int or null, as a number from 0 to 2^32 that sorts the same way, takes 33 bits. */
const LOW_BITS = 33;
const LOW_RANGE = 2 ** LOW_BITS;
const INT_SHIFT = 2 ** 31 + 1;
/** The largest key that leaves those bits free in a bigint. */
const LARGEST_SMALL = 2 ** (63 - LOW_BITS) - 1;
const BELOW_ANY_BIGINT = "-9223372036854775809BD";

/** A key and a position in an array, packed into one bigint or, only for the rows where it must be, one decimal. */
function leastPair(high: SortTerm, low: SortTerm): string[] {
  const lowBits = `coalesce(${low.sql} + ${INT_SHIFT}L, 0L)`;
  const isSmall = `(${high.sql} >= -${LARGEST_SMALL} AND ${high.sql} <= ${LARGEST_SMALL}) <=> true`;
  const small = `min(shiftleft(bigint(${high.sql}), ${LOW_BITS}) | ${lowBits}) FILTER (WHERE ${isSmall})`;
  const wide = `coalesce(${high.sql}, ${BELOW_ANY_BIGINT}) * ${LOW_RANGE}BD + ${lowBits}`;
  const least = `least(${small}, min(${wide}) FILTER (WHERE NOT (${isSmall})))`;
  const rest = `pmod(${least}, ${LOW_RANGE}BD)`;
  return [
    cast(`try_cast((${least} - ${rest}) / ${LOW_RANGE}BD AS BIGINT)`, high.type),
    cast(`nullif(${rest}, 0) - ${INT_SHIFT}BD`, low.type),
  ];
}

/** Aggregates for the position of a group's first row, if the order is by one integer, or by one and then an int. */
export function firstPosition(order: readonly SortTerm[]): string[] | undefined {
  if (!order.every(({ type, descending, nullsFirst }) => isIntegral(type) && !descending && nullsFirst))
    return undefined;
  const [high, low] = order;
  if (order.length === 1) return [`if(count(${high.sql}) < count(*), NULL, min(${high.sql}))`];
  return order.length === 2 && low.type.kind === "int" ? leastPair(high, low) : undefined;
}

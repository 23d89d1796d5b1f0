import { comparePositions, orderIds, orderOf, type Position } from "../plan/order.ts";
import type { PlanNode } from "../plan/plan.ts";
import type { Optional } from "../plan/planning.ts";
import { badTransform, hasCode, within } from "../types/errors.ts";
import { type Limits, limitExceeded } from "../types/limits.ts";
import type { Cursors } from "./cursor.ts";
import type { Reader, Row, RowQuery } from "./engine.ts";

export const DEFAULT_ROWS = 100;

export interface PageArguments {
  readonly first?: Optional<number>;
  readonly after?: Optional<string>;
  readonly last?: Optional<number>;
  readonly before?: Optional<string>;
  readonly offset?: Optional<number>;
}

/** A page, as a walk in one direction. */
export interface Paging {
  readonly reverse: boolean;
  readonly start: Position | undefined;
  readonly stop: Position | undefined;
  readonly skip: number;
  readonly size: number;
  /** With both `first` and `last`, the page is the last so many of the first. */
  readonly keepLast: number | undefined;
}

export interface Page {
  /** The columns asked for, then the row's position. */
  readonly rows: readonly Row[];
  readonly hasNextPage: boolean;
  readonly hasPreviousPage: boolean;
  /** Whether these are known to be all the rows that there are. */
  readonly isEverything: boolean;
}

export function pagingOf(args: PageArguments, cursors: () => Cursors, limits: Limits): Paging {
  const [first, last, offset] = (["first", "last", "offset"] as const).map((name) => {
    const count = args[name] ?? undefined;
    if (count !== undefined && count < 0) throw badTransform(`${name}: It must be 0 or more, not ${count}.`);
    if (count !== undefined && name !== "offset" && count > limits.maxPageRows) {
      throw limitExceeded(limits, "maxPageRows", `Lower \`${name}\` and follow the cursors, or export the result.`);
    }
    return count;
  });
  const [after, before] = (["after", "before"] as const).map((name) => {
    const cursor = args[name];
    return typeof cursor === "string" ? within(name, () => cursors().read(cursor)) : undefined;
  });
  const reverse = first === undefined && (last !== undefined || (before !== undefined && after === undefined));
  return {
    reverse,
    start: reverse ? before : after,
    stop: reverse ? after : before,
    skip: offset ?? 0,
    size: first ?? last ?? Math.min(DEFAULT_ROWS, limits.maxPageRows),
    keepLast: first === undefined ? undefined : last,
  };
}

/** The query for a page. It asks for one row more, to learn whether there is one. */
export const pageQuery = (node: PlanNode, columns: readonly number[], paging: Paging): RowQuery => ({
  node,
  columns: [...columns, ...orderIds(node)],
  after: paging.start,
  reverse: paging.reverse,
  skip: paging.skip,
  limit: paging.size + 1,
});

/** Those of a page query's rows that come before the cursor at the far end, if there is one. */
export function shortOfStop(rows: readonly Row[], node: PlanNode, { stop, reverse }: Paging): readonly Row[] {
  if (!stop) return rows;
  const order = orderOf(node);
  return rows.filter(
    (row) => comparePositions(order, row.slice(row.length - order.length), stop) * (reverse ? -1 : 1) < 0,
  );
}

/** Reads a page as the Relay specification has it. `onRows` hears of rows as they come, and may refuse them. */
export async function fetchPage(
  reader: Reader,
  node: PlanNode,
  columns: readonly number[],
  paging: Paging,
  onRows: (rows: readonly Row[]) => void,
): Promise<Page> {
  const { reverse, start, stop, skip, size, keepLast } = paging;
  const rows: Row[] = [];
  let hasMore = false;
  try {
    for await (const part of reader.stream(pageQuery(node, columns, paging))) {
      const inside = shortOfStop(part, node, paging);
      const kept = inside.slice(0, size - rows.length);
      onRows(kept);
      for (const row of kept) rows.push(row);
      hasMore = kept.length < inside.length;
      if (kept.length < part.length) break;
    }
  } catch (error) {
    // The page is whole, and the bad row belongs to the next one.
    if (rows.length < size || size === 0 || !hasCode(error, "BAD_VALUE")) throw error;
    hasMore = true;
  }
  // A cursor came from a row, so there is one on its far side.
  const hasEarlier =
    start !== undefined || (skip > 0 && (rows.length > 0 || hasMore || (await reader.count(node)) > 0));
  const dropped = keepLast === undefined ? 0 : Math.max(rows.length - keepLast, 0);
  return {
    rows: reverse ? rows.reverse() : rows.slice(dropped),
    hasNextPage: reverse ? hasEarlier : hasMore,
    hasPreviousPage: reverse ? hasMore : hasEarlier || dropped > 0,
    isEverything: !hasMore && !start && !stop && skip === 0 && dropped === 0,
  };
}

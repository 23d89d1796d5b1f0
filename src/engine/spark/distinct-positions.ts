import { comparePositions, orderOf } from "../../plan/order.ts";
import { nodesOf, type PlanNode } from "../../plan/plan.ts";
import { badValue, quoted, type ReshapeError } from "../../types/errors.ts";
import type { Row, RowQuery } from "../engine.ts";

function repeatedKey(root: PlanNode): ReshapeError {
  const tables = new Set(nodesOf(root).flatMap((node) => (node.kind === "scan" ? quoted(node.table) : [])));
  return badValue(
    `Table ${[...tables].join(" or ")}: Two rows have the same key, so a page could lose one of them. ` +
      "In the config, give the table a key whose columns tell all its rows apart.",
  );
}

/**
 * Passes on a query's rows, and refuses two that have one position: Spark enforces no keys, and a cursor between the
 * two would skip the second. They come side by side, and a page reads one row past its end, so this costs no query.
 */
export async function* withDistinctPositions(
  parts: AsyncIterable<readonly Row[]>,
  { node, columns }: RowQuery,
): AsyncGenerator<readonly Row[]> {
  const order = orderOf(node);
  const places = order.map(({ column }) => columns.lastIndexOf(column.id));
  if (places.includes(-1)) return yield* parts;
  // The last row waits for the next, or a page could end with it before its twin was seen.
  let held: Row[] = [];
  for await (const part of parts) {
    const rows = [...held, ...part];
    const positions = rows.map((row) => places.map((place) => row[place]));
    if (positions.some((position, i) => i > 0 && comparePositions(order, positions[i - 1], position) === 0)) {
      throw repeatedKey(node);
    }
    held = rows.splice(-1);
    if (rows.length > 0) yield rows;
  }
  if (held.length > 0) yield held;
}

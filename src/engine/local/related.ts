import { ValuesVector, type Vector } from "../../columns/vector.ts";
import { type Column, columnRef } from "../../expr/expr.ts";
import type { Scan } from "../../plan/plan.ts";
import { requireByName } from "../../types/names.ts";
import type { Row } from "../engine.ts";
import type { Batch } from "./batches/batch.ts";
import { RowIndex } from "./grouping/row-index.ts";
import { everything } from "./operator.ts";
import { lookingUp } from "./optimise/access.ts";
import { inPieces } from "./pieces.ts";
import type { Run } from "./run.ts";

/** For each key, the rows of a table that have it in the named columns. One search serves all the keys. */
export async function relatedRows(
  run: Run,
  scan: Scan,
  names: readonly string[],
  keys: readonly Row[],
): Promise<Batch[]> {
  const columns = names.map((name): Column => requireByName("column", scan.columns, name));
  const wanted = columns.map((_, i) => new ValuesVector(keys.map((key) => key[i])));
  const index = new RowIndex(
    columns.map(({ type }) => type),
    run.budget,
  );
  index.wantOnly(wanted);

  const firsts = [...new Set(wanted[0].values)].filter((value) => value !== null);
  if (firsts.length > 0) {
    const source = lookingUp(scan, columnRef(columns[0]), firsts, run.tables) ?? scan;
    const read = (batch: Batch): [Batch, Vector[]] => [batch, columns.map(({ id }) => batch.column(id))];
    for await (const [batch, found] of inPieces(run, source, run.open(source, everything([])), read))
      index.add(batch, found);
  }
  const { rows, starts, order } = index.buckets();
  return Array.from(index.idsOf(wanted), (id) => rows.select(order.subarray(starts[id], starts[id + 1])));
}

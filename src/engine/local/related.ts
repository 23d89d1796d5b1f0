import { ValuesVector, type Vector, valuesBetween } from "../../columns/vector.ts";
import type { Column } from "../../expr/expr.ts";
import type { Scan } from "../../plan/plan.ts";
import { withoutCase } from "../../store/sql-parts.ts";
import { requireByName } from "../../types/names.ts";
import type { Link, Row } from "../engine.ts";
import type { Batch } from "./batches/batch.ts";
import { RowIndex } from "./grouping/row-index.ts";
import { everything } from "./operator.ts";
import { narrowed } from "./optimise/access.ts";
import { inPieces } from "./pieces.ts";
import type { Run } from "./run.ts";

/** For each key, the rows of a table that have it in the named columns. One search serves all the keys. */
export async function relatedRows(
  run: Run,
  scan: Scan,
  { columns: names, ignoresCase }: Link,
  keys: readonly Row[],
): Promise<Batch[]> {
  const columns = names.map((name): Column => requireByName("column", scan.columns, name));
  const folded = (vector: Vector): Vector =>
    ignoresCase ? new ValuesVector(valuesBetween(vector, 0, vector.length).map(withoutCase)) : vector;
  const wanted = columns.map((_, i) => folded(new ValuesVector(keys.map((key) => key[i]))));
  const index = new RowIndex(
    columns.map(({ type }) => type),
    run.budget,
  );
  index.wantOnly(wanted);

  const firsts = [...new Set(keys.map(([first]) => first))].filter((value) => value !== null);
  if (firsts.length > 0) {
    const source =
      narrowed(scan, run.tables, () => [{ column: columns[0].name, operator: "in", value: firsts, ignoresCase }]) ??
      scan;
    const read = (batch: Batch): [Batch, Vector[]] => [batch, columns.map(({ id }) => folded(batch.column(id)))];
    for await (const [batch, found] of inPieces(run, source, run.open(source, everything([])), read))
      index.add(batch, found);
  }
  const { rows, starts, order } = index.buckets();
  return Array.from(index.idsOf(wanted), (id) => rows.select(order.subarray(starts[id], starts[id + 1])));
}

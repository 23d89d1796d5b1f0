import { valuesAt } from "../../columns/vector.ts";
import { columnsUsed, type Expr } from "../../expr/expr.ts";
import { namesOf } from "../../plan/describe.ts";
import type { PlanNode, Scan } from "../../plan/plan.ts";
import { VARIANT } from "../../types/data-type.ts";
import { hasCode, quoted, ReshapeError } from "../../types/errors.ts";
import { toJsonText } from "../../types/to-json.ts";
import type { Value } from "../../types/value.ts";
import type { Batch } from "./batches/batch.ts";

// A BAD_VALUE gathers its place on the way out: first the column, from the expression, then the table and the row.

class ColumnFault extends ReshapeError {
  readonly columns: string;

  constructor(columns: string, cause: string) {
    super("BAD_VALUE", cause);
    this.columns = columns;
  }
}

/** A `BAD_VALUE` whose message is complete. */
export class RowFault extends ReshapeError {
  constructor(place: string, cause: string) {
    super("BAD_VALUE", `${place}: ${cause}`);
  }
}

export function rowPlace({ table, key, secretKey }: Scan, values: readonly Value[]): string {
  const parts = key.map(({ name }, i) => `${name} = ${toJsonText(values[i], VARIANT).slice(0, 100)}`);
  return `Table ${quoted(table)}${secretKey ? "" : `, row ${parts.join(" and ")}`}`;
}

/** The error, saying which columns `expr` read and which one it was making. */
export function inColumn(error: unknown, node: PlanNode, expr: Expr, making?: string): unknown {
  if (!hasCode(error, "BAD_VALUE") || error instanceof RowFault || error instanceof ColumnFault) return error;
  const names = namesOf(node);
  const read = columnsUsed(expr).map((id) => quoted(names.get(id) ?? ""));
  const places = [
    ...(read.length > 0 ? [`column${read.length > 1 ? "s" : ""} ${read.join(", ")}`] : []),
    ...(making === undefined ? [] : [`computing ${quoted(making)}`]),
  ];
  return places.length > 0 ? new ColumnFault(places.join(", "), error.message) : error;
}

function placeOf(node: PlanNode, row: Batch, isGroup: boolean): string {
  if (node.kind !== "scan") return placeOf(node.input, row, isGroup || node.kind === "aggregate");
  if (isGroup) return `A group of table ${quoted(node.table)}`;
  const key = node.key.map(({ id }) => row.column(id));
  return rowPlace(node, valuesAt(key, 0));
}

/** The error, saying which stored row the one row of `row`, an output of `node`, came from. */
export function inRow(error: unknown, node: PlanNode, row: Batch): unknown {
  if (!hasCode(error, "BAD_VALUE") || error instanceof RowFault) return error;
  const place = placeOf(node, row, false);
  return new RowFault(error instanceof ColumnFault ? `${place}, ${error.columns}` : place, error.message);
}

import { call, castTo, jsonLiteral } from "../../expr/check/build.ts";
import { checkSelectItem } from "../../expr/check/items.ts";
import { type AggregateCall, columnRef, type Expr, literal } from "../../expr/expr.ts";
import { BIGINT, isNumeric, VARIANT } from "../../types/data-type.ts";
import { badTransform } from "../../types/errors.ts";
import { toJsonText } from "../../types/to-json.ts";
import type { Grouping } from "../grouping.ts";
import type { Frame } from "../plan.ts";
import { checkWidth, columnOf, compute, distinctlyNamed, type Optional, type Planning } from "../planning.ts";
import { requestJson } from "../request-json.ts";
import { groupingBy, plainColumns } from "./group-by.ts";

export interface Pivot {
  readonly keys?: Optional<readonly string[]>;
  readonly column: string;
  readonly values: readonly unknown[];
  readonly aggregate: string;
}

/** The aggregate over the rows for which `matches` is true. */
function cell(grouping: Grouping, text: string, matches: Expr): Expr {
  const restrict = (inner: AggregateCall): AggregateCall => ({
    ...inner,
    filter: inner.filter ? call("and", [matches, inner.filter]) : matches,
  });
  const [{ expr }] = plainColumns(grouping.regroup(checkSelectItem(text, grouping.scope(restrict))));
  if (!grouping.hasAggregates) throw badTransform("`aggregate` needs an aggregate function, such as count(*).");
  if (!isNumeric(expr.type) && expr.type.kind !== "boolean") return expr;
  // For these types Spark leaves a cell with no rows null, even a count.
  const rows = grouping.aggregate({ name: "count", type: BIGINT, args: [], distinct: false, filter: matches });
  return call("if", [call(">", [rows, literal(0, BIGINT)]), expr, literal(null, expr.type)]);
}

export function pivot(frame: Frame, input: Pivot, planning: Planning): Frame {
  if (input.values.length === 0) throw badTransform("List in `values` the values that become columns.");
  checkWidth(planning, input.values);
  const source = columnOf(frame, input.column);
  const grouping = groupingBy(frame, input.keys, planning);
  const cells = input.values.map((value) => {
    const json = requestJson(value, planning.limits);
    const matches = call("<=>", [columnRef(source), castTo(jsonLiteral(json), source.type)]);
    return {
      name: typeof json === "string" ? json : toJsonText(json, VARIANT),
      expr: cell(grouping, input.aggregate, matches),
    };
  });
  const { node, columns } = compute(grouping.node(), cells, planning);
  return {
    node,
    columns: distinctlyNamed([...grouping.keys, ...columns], "List each value once, and name a key with AS."),
  };
}

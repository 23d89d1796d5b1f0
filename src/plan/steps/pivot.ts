import { call, castTo, jsonLiteral } from "../../expr/check/build.ts";
import { checkSelectItem } from "../../expr/check/items.ts";
import { type AggregateCall, columnRef, type Expr, literal } from "../../expr/expr.ts";
import { BIGINT, isNumeric, VARIANT } from "../../types/data-type.ts";
import { badTransform } from "../../types/errors.ts";
import { toJsonText } from "../../types/to-json.ts";
import type { Grouping } from "../grouping.ts";
import { operandOf } from "../operand.ts";
import type { Frame } from "../plan.ts";
import { checkWidth, compute, distinctlyNamed, type Optional, type Planning } from "../planning.ts";
import { requestJson } from "../request-json.ts";
import { groupingBy, plainColumns } from "./group-by.ts";

export interface Pivot {
  readonly keys?: Optional<readonly string[]>;
  readonly column: string;
  readonly values: readonly unknown[];
  readonly aggregate: string;
}

const aggregateOf = (grouping: Grouping, text: string, adapt?: (call: AggregateCall) => AggregateCall): Expr =>
  plainColumns(grouping.regroup(checkSelectItem(text, grouping.scope(adapt))))[0].expr;

/** Spark pivots numbers and booleans by one method and other types by another, and their answers differ. */
function holdsNumbers(trial: Grouping, text: string): boolean {
  const { type } = aggregateOf(trial, text);
  if (!trial.hasAggregates) throw badTransform("`aggregate` needs an aggregate function, such as count(*).");
  return isNumeric(type) || type.kind === "boolean";
}

/** The aggregate over the rows for which `matches` is true. */
function cell(grouping: Grouping, text: string, matches: Expr, isNumber: boolean): Expr {
  const expr = aggregateOf(grouping, text, (inner) => {
    const skipsNulls = !isNumber && /^(first|last)(_value)?$/.test(inner.name);
    const tests = [matches, inner.filter ?? [], skipsNulls ? call("isnotnull", [inner.args[0]]) : []].flat();
    return { ...inner, filter: tests.reduce((a, b) => call("and", [a, b])) };
  });
  if (!isNumber) return expr;
  // A cell with no rows is null, even a count.
  const rows = grouping.aggregate({ name: "count", type: BIGINT, args: [], distinct: false, filter: matches });
  return call("if", [call(">", [rows, literal(0, BIGINT)]), expr, literal(null, expr.type)]);
}

export function pivot(frame: Frame, input: Pivot, planning: Planning): Frame {
  if (input.values.length === 0) throw badTransform("List in `values` the values that become columns.");
  checkWidth(planning, input.values);
  const operand = operandOf(frame, input.column, planning);
  const { source } = operand;
  const grouping = groupingBy(operand, input.keys, planning);
  const isNumber = holdsNumbers(groupingBy(operand, input.keys, planning), input.aggregate);
  const cells = input.values.map((value) => {
    const json = requestJson(value, planning.limits);
    const matches = call("<=>", [columnRef(source), castTo(jsonLiteral(json), source.type)]);
    return {
      name: typeof json === "string" ? json : toJsonText(json, VARIANT),
      expr: cell(grouping, input.aggregate, matches, isNumber),
    };
  });
  const { node, columns } = compute(grouping.node(), cells, planning);
  return {
    node,
    columns: distinctlyNamed([...grouping.keys, ...columns], "List each value once, and name a key with AS."),
  };
}

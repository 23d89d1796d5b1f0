import { call } from "../expr/check/build.ts";
import { type Column, columnRef, type Expr, literal } from "../expr/expr.ts";
import { STRING } from "../types/data-type.ts";
import { badTransform, quoted } from "../types/errors.ts";
import { limitExceeded } from "../types/limits.ts";
import { findByName, requireByName } from "../types/names.ts";
import type { Frame } from "./plan.ts";
import { compute, distinctlyNamed, type Optional, type Planning, replaced } from "./planning.ts";

/** What a step works on. A part of a column is computed by `node`, and is not among `columns`. */
export interface Operand extends Frame {
  readonly source: Column;
}

/** The column and the members that a name such as `name.tags` leads through, unless it is a column's own name. */
function pathOf({ columns }: Frame, name: string): { whole: Column; members: string[] } | undefined {
  const [head, ...members] = name.split(".");
  const whole = findByName(columns, name) ? undefined : findByName(columns, head);
  return whole && { whole, members };
}

/** A whole column. */
export function columnOf(frame: Frame, name: string): Column {
  const path = pathOf(frame, name);
  if (!path) return requireByName("column", frame.columns, name);
  const step = `{withColumn: {name: ${quoted(path.members[path.members.length - 1])}, expr: ${quoted(name)}}}`;
  throw badTransform(`${quoted(name)} is a part of a column. Make it a column first, in steps: ${step}.`);
}

/** A column, or a part of one, which goes by its last name as in Spark's `col("a.b")`. */
export function operandOf(frame: Frame, name: string, planning: Planning): Operand {
  const path = pathOf(frame, name);
  if (!path) return { node: frame.node, columns: frame.columns, source: requireByName("column", frame.columns, name) };
  const { whole, members } = path;
  if (members.length > planning.limits.maxExpressionDepth) throw limitExceeded(planning.limits, "maxExpressionDepth");
  const expr = members.reduce<Expr>((of, member) => call("index", [of, literal(member, STRING)]), columnRef(whole));
  const { node, columns } = compute(frame.node, [{ name: members[members.length - 1], expr }], planning);
  return { node, columns: frame.columns, source: columns[0] };
}

/** The columns with a step's results in its source's place. Named with `as`, or made from a part, they come last. */
export const placed = ({ columns, source }: Operand, results: readonly Column[], isNamed = false): Column[] =>
  isNamed || !columns.includes(source) ? [...columns, ...results] : replaced(columns, source, results);

/** The rows and columns of a step whose one result is `expr`. */
export function withResult(operand: Operand, as: Optional<string>, expr: Expr, planning: Planning): Frame {
  const { node, columns } = compute(operand.node, [{ name: as ?? operand.source.name, expr }], planning);
  const advice = "Give the result another name with `as`.";
  return { node, columns: distinctlyNamed(placed(operand, columns, typeof as === "string"), advice) };
}

import type { Scope } from "../expr/check/scope.ts";
import type { Column, NamedExpr } from "../expr/expr.ts";
import type { DataType } from "../types/data-type.ts";
import { badTransform, quoted } from "../types/errors.ts";
import { type Limits, limitExceeded } from "../types/limits.ts";
import type { Value } from "../types/value.ts";
import type { Computed, Frame, PlanNode } from "./plan.ts";

/** What a step may ask while it is planned. */
export interface Planning {
  readonly limits: Limits;
  readonly params: ReadonlyMap<string, Value>;
  newColumn(name: string, type: DataType): Column;
  /** The rows of a table or view that this user may see. */
  open(name: string): Frame;
  /** Counts one more step against the limit. */
  countStep(): void;
  warn(message: string): void;
}

/** GraphQL hands over an argument that was left out as undefined, and one that was set to null as null. */
export type Optional<T> = T | null | undefined;

export const scopeOf = ({ columns }: Frame, { params, limits }: Planning): Scope => ({ columns, params, limits });

export function checkWidth({ limits }: Planning, items: readonly unknown[]): void {
  if (items.length > limits.maxColumns) throw limitExceeded(limits, "maxColumns");
}

/** Refuses two columns of one name. `advice` says how the step at hand can name one of them. */
export function distinctlyNamed(columns: readonly Column[], advice: string): readonly Column[] {
  const seen = new Set<string>();
  for (const { name } of columns) {
    if (name === "") throw badTransform("A column's name cannot be empty.");
    if (seen.has(name.toLowerCase())) throw badTransform(`There would be two columns named ${quoted(name)}. ${advice}`);
    seen.add(name.toLowerCase());
  }
  return columns;
}

export const replaced = (columns: readonly Column[], old: Column, fresh: readonly Column[]): Column[] =>
  columns.flatMap((column) => (column === old ? fresh : column));

/** A column for each expression. A bare column keeps its id, so that the optimiser still knows it. */
export function compute(input: PlanNode, items: readonly NamedExpr[], planning: Planning): Frame {
  checkWidth(planning, items);
  const computed: Computed[] = [];
  const columns = items.map(({ name, expr }) => {
    if (expr.kind === "column") return { id: expr.id, name, type: expr.type };
    const column = planning.newColumn(name, expr.type);
    computed.push({ column, expr });
    return column;
  });
  return { node: computed.length > 0 ? { kind: "project", input, computed } : input, columns };
}

import type { SelectItem } from "../expr/check/items.ts";
import {
  type AggregateCall,
  type Column,
  columnRef,
  columnsUsed,
  type Expr,
  inputsOf,
  type NamedExpr,
} from "../expr/expr.ts";
import { badTransform } from "../types/errors.ts";
import type { PlanNode } from "./plan.ts";
import type { Planning } from "./planning.ts";

/** Lets an item of a `select` use the name that an earlier one gave, as Spark does. A real column of that name wins. */
export class LateralAliases {
  /** The input's columns, then the aliases so far. */
  readonly visible: Column[];
  private readonly planning: Planning;
  private readonly names: Set<string>;
  private readonly aliases = new Map<string, Column>();

  constructor(columns: readonly Column[], planning: Planning) {
    this.visible = [...columns];
    this.planning = planning;
    this.names = new Set(columns.map(({ name }) => name.toLowerCase()));
  }

  declare(item: SelectItem): void {
    for (const { name, expr } of item.kind === "columns" ? item.columns : []) {
      if (this.names.has(name.toLowerCase())) continue;
      const column = this.planning.newColumn(name, expr.type);
      this.names.add(name.toLowerCase());
      this.aliases.set(name, column);
      this.visible.push(column);
    }
  }

  /** An alias is computed after the rows are grouped, so an aggregate cannot read one. */
  checkUnused(call: AggregateCall): AggregateCall {
    const read = inputsOf(call).flatMap(columnsUsed);
    if (![...this.aliases.values()].some(({ id }) => read.includes(id))) return call;
    throw badTransform("An aggregate cannot use a name from the same select. Compute that in a step before it.");
  }

  /** Computes, one after another, the items whose aliases `readers` use. Those items then only name the result. */
  resolve(
    input: PlanNode,
    items: readonly NamedExpr[],
    readers: readonly Expr[],
  ): { node: PlanNode; items: NamedExpr[] } {
    const read = new Set(readers.flatMap(columnsUsed));
    let node = input;
    const resolved = items.map((item) => {
      const column = this.aliases.get(item.name);
      if (!column || !read.delete(column.id)) return item;
      this.planning.countStep();
      node = { kind: "project", input: node, computed: [{ column, expr: item.expr }] };
      return { name: item.name, expr: columnRef(column) };
    });
    return { node, items: resolved };
  }
}

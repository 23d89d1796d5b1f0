import { type AggregateCall, type Column, columnsUsed, type Expr, inputsOf } from "../expr/expr.ts";
import type { Field } from "../types/data-type.ts";
import { badTransform } from "../types/errors.ts";
import type { Planning } from "./planning.ts";

/** Lets an item of a list use the name that an earlier one gave, as Spark does. A real column of that name wins. */
export class LateralAliases {
  /** The input's columns, then the aliases so far. */
  readonly visible: Column[];
  private readonly planning: Planning;
  private readonly names: Set<string>;
  private readonly aliases = new Map<string, Column>();
  private readonly ids = new Set<number>();

  constructor(columns: readonly Column[], planning: Planning) {
    this.visible = [...columns];
    this.planning = planning;
    this.names = new Set(columns.map(({ name }) => name.toLowerCase()));
  }

  declare({ name, type }: Field): void {
    if (this.names.has(name.toLowerCase())) return;
    const column = this.planning.newColumn(name, type);
    this.names.add(name.toLowerCase());
    this.aliases.set(name, column);
    this.ids.add(column.id);
    this.visible.push(column);
  }

  /** The column by which later items read the item of this name. */
  columnFor(name: string): Column | undefined {
    return this.aliases.get(name);
  }

  areReadBy(expr: Expr): boolean {
    return columnsUsed(expr).some((id) => this.ids.has(id));
  }

  /** An alias is computed after the rows are grouped, so an aggregate cannot read one. */
  checkUnused(call: AggregateCall): AggregateCall {
    if (!inputsOf(call).some((input) => this.areReadBy(input))) return call;
    throw badTransform("An aggregate cannot use a name that the same step gives. Compute that in a step before it.");
  }
}

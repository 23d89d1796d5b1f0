import type { SelectItem } from "../expr/check/items.ts";
import type { Scope } from "../expr/check/scope.ts";
import { type AggregateCall, type Column, columnRef, type Expr, type NamedExpr } from "../expr/expr.ts";
import { badTransform, quoted } from "../types/errors.ts";
import { fingerprint } from "./fingerprint.ts";
import type { Aggregate, Aggregation, Computed, Frame } from "./plan.ts";
import { checkWidth, type Planning, scopeOf } from "./planning.ts";

/** Gathers the aggregates that expressions use, and rewrites those expressions to read a group's row. */
export class Grouping {
  readonly keys: readonly Column[];
  private readonly frame: Frame;
  private readonly planning: Planning;
  private readonly computedKeys: readonly Computed[];
  private readonly keysByExpr: ReadonlyMap<string, Column>;
  private readonly aggregations = new Map<string, Aggregation>();

  constructor(frame: Frame, keys: readonly NamedExpr[], planning: Planning) {
    checkWidth(planning, keys);
    this.frame = frame;
    this.planning = planning;
    this.computedKeys = keys.map(({ name, expr }) => ({ column: planning.newColumn(name, expr.type), expr }));
    this.keys = this.computedKeys.map(({ column }) => column);
    this.keysByExpr = new Map(this.computedKeys.map(({ column, expr }) => [fingerprint(expr), column]));
  }

  get hasAggregates(): boolean {
    return this.aggregations.size > 0;
  }

  /** A scope that allows aggregates, each of which `adapt` may change. */
  scope(adapt: (call: AggregateCall) => AggregateCall = (call) => call): Scope {
    return { ...scopeOf(this.frame, this.planning), aggregate: (call) => this.aggregate(adapt(call)) };
  }

  aggregate(call: AggregateCall): Expr {
    const key = fingerprint(call);
    const aggregation = this.aggregations.get(key) ?? { column: this.planning.newColumn(call.name, call.type), call };
    this.aggregations.set(key, aggregation);
    return columnRef(aggregation.column);
  }

  regroup(item: SelectItem): SelectItem {
    if (item.kind === "generator") return { ...item, source: this.regroupExpr(item.source) };
    return { ...item, columns: item.columns.map(({ name, expr }) => ({ name, expr: this.regroupExpr(expr) })) };
  }

  /** Outside its aggregates, an expression may use only the keys. */
  regroupExpr(expr: Expr): Expr {
    const key = this.keysByExpr.size > 0 && this.keysByExpr.get(fingerprint(expr));
    if (key) return columnRef(key);
    if (expr.kind === "call") return { ...expr, args: expr.args.map((arg) => this.regroupExpr(arg)) };
    if (expr.kind === "lambda") return { ...expr, body: this.regroupExpr(expr.body) };
    const loose = expr.kind === "column" && this.frame.columns.find(({ id }) => id === expr.id);
    if (!loose) return expr;
    throw badTransform(
      `The column ${quoted(loose.name)} is neither a key nor inside an aggregate. Group by it, or wrap it in first() or collect_list().`,
    );
  }

  node(): Aggregate {
    const aggregations = [...this.aggregations.values()];
    checkWidth(this.planning, aggregations);
    return { kind: "aggregate", input: this.frame.node, keys: this.computedKeys, aggregations };
  }
}

import type { SelectItem } from "../expr/check/items.ts";
import type { Scope } from "../expr/check/scope.ts";
import { type AggregateCall, type Column, columnRef, type Expr, type NamedExpr } from "../expr/expr.ts";
import { badTransform, quoted } from "../types/errors.ts";
import { fingerprint } from "./fingerprint.ts";
import type { Aggregate, Aggregation, Frame } from "./plan.ts";
import { checkWidth, type Planning, scopeOf } from "./planning.ts";

/** Gathers the aggregates that expressions use, and rewrites those expressions to read a group's row. */
export class Grouping {
  /** The rows that are grouped. */
  readonly input: Frame;
  readonly keys: readonly Column[];
  private readonly start: Aggregate;
  private readonly planning: Planning;
  private readonly keysByExpr: ReadonlyMap<string, Column>;
  private readonly aggregations: Map<string, Aggregation>;

  /** Goes on from `start`, whose input has the columns `ungrouped`. */
  constructor(start: Aggregate, ungrouped: readonly Column[], planning: Planning) {
    this.input = { node: start.input, columns: ungrouped };
    this.keys = start.keys.map(({ column }) => column);
    this.start = start;
    this.planning = planning;
    this.keysByExpr = new Map(start.keys.map(({ column, expr }) => [fingerprint(expr), column]));
    this.aggregations = new Map(start.aggregations.map((each) => [fingerprint(each.call), each]));
  }

  static by({ node, columns }: Frame, named: readonly NamedExpr[], planning: Planning): Grouping {
    checkWidth(planning, named);
    const keys = named.map(({ name, expr }) => ({ column: planning.newColumn(name, expr.type), expr }));
    return new Grouping({ kind: "aggregate", input: node, keys, aggregations: [] }, columns, planning);
  }

  get hasAggregates(): boolean {
    return this.aggregations.size > 0;
  }

  /** A scope that allows aggregates, each of which `adapt` may change. */
  scope(adapt: (call: AggregateCall) => AggregateCall = (call) => call): Scope {
    return { ...scopeOf(this.input, this.planning), aggregate: (call) => this.aggregate(adapt(call)) };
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
    // A function may need an argument to stay a literal, though a key is the same one.
    if (expr.kind === "literal") return expr;
    const key = this.keysByExpr.size > 0 && this.keysByExpr.get(fingerprint(expr));
    if (key) return columnRef(key);
    if (expr.kind === "call") return { ...expr, args: expr.args.map((arg) => this.regroupExpr(arg)) };
    if (expr.kind === "lambda") return { ...expr, body: this.regroupExpr(expr.body) };
    const loose = expr.kind === "column" && this.input.columns.find(({ id }) => id === expr.id);
    if (!loose) return expr;
    throw badTransform(
      `The column ${quoted(loose.name)} is neither a key nor inside an aggregate. Group by it, or wrap it in first() or collect_list().`,
    );
  }

  node(): Aggregate {
    const aggregations = [...this.aggregations.values()];
    checkWidth(this.planning, aggregations);
    return { ...this.start, aggregations };
  }
}

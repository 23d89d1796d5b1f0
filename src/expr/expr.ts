import type { DataType } from "../types/data-type.ts";
import type { Value } from "../types/value.ts";

/** A column of a plan. Its `id` is unique in that plan, and survives a change of name. */
export interface Column {
  readonly id: number;
  readonly name: string;
  readonly type: DataType;
}

/** A checked expression: plain data, with every implicit cast written out as a `cast` call. */
export type Expr = Literal | ColumnRef | Variable | Lambda | Call;

export interface Literal {
  readonly kind: "literal";
  readonly type: DataType;
  readonly value: Value;
}

export interface ColumnRef {
  readonly kind: "column";
  readonly type: DataType;
  readonly id: number;
}

/** A lambda's parameter. Its `id` is unique among the lambdas that enclose it. */
export interface Variable {
  readonly kind: "variable";
  readonly type: DataType;
  readonly id: number;
}

/** Its `type` is that of its body. */
export interface Lambda {
  readonly kind: "lambda";
  readonly type: DataType;
  readonly parameters: readonly Variable[];
  readonly body: Expr;
}

/** A function or an operator, by its name in the registry. */
export interface Call {
  readonly kind: "call";
  readonly type: DataType;
  readonly name: string;
  readonly args: readonly Expr[];
}

/** An aggregate function over the rows of a group. */
export interface AggregateCall {
  readonly name: string;
  readonly type: DataType;
  /** Empty for `count(*)`. */
  readonly args: readonly Expr[];
  readonly distinct: boolean;
  /** Only rows for which this is true take part. */
  readonly filter?: Expr;
}

export interface NamedExpr {
  readonly name: string;
  readonly expr: Expr;
}

export const literal = (value: Value, type: DataType): Literal => ({ kind: "literal", type, value });

export const columnRef = ({ id, type }: Pick<Column, "id" | "type">): ColumnRef => ({ kind: "column", type, id });

export const namedRef = (column: Column): NamedExpr => ({ name: column.name, expr: columnRef(column) });

/** Whether `expr`, or any expression inside it, passes `test`. */
export function containsExpr(expr: Expr, test: (expr: Expr) => boolean): boolean {
  if (test(expr)) return true;
  if (expr.kind === "lambda") return containsExpr(expr.body, test);
  return expr.kind === "call" && expr.args.some((arg) => containsExpr(arg, test));
}

/** The ids of the columns that `expr` reads, each once. */
export function columnsUsed(expr: Expr): number[] {
  const ids = new Set<number>();
  containsExpr(expr, (inner) => {
    if (inner.kind === "column") ids.add(inner.id);
    return false;
  });
  return [...ids];
}

/** The expressions that an aggregate runs on each row: its arguments, then any filter. */
export const inputsOf = ({ args, filter }: AggregateCall): readonly Expr[] => (filter ? [...args, filter] : args);

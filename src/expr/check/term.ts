import { valueText } from "../../types/display.ts";
import type { Expr, Literal, NamedExpr } from "../expr.ts";
import type { Syntax } from "../syntax/syntax.ts";
import type { Scope } from "./scope.ts";

/** A checked part of an expression, with what Spark would call it. */
export interface Term {
  readonly expr: Expr;
  /** How it reads within a default column name. */
  readonly title: string;
  /** The name of its own that a column, a field or an alias has. */
  readonly label?: string;
  /** The field or key that it takes from a computed value. It names a field of `struct(...)`, but not a column. */
  readonly field?: string;
}

/** What the rules for the parts of an expression need from the checker. */
export interface Context {
  readonly scope: Scope;
  term(syntax: Syntax): Term;
  /** For the arguments of an aggregate, which can hold no aggregate and see no lambda parameter. */
  withinAggregate(): Context;
  withVariables(variables: readonly NamedExpr[]): Context;
  /** The number of lambda parameters in scope. */
  readonly variableCount: number;
  /** Runs `work`, and makes any coded error point at `at`. */
  located<T>(at: number, work: () => T): T;
  fail(message: string, at: number): never;
}

export function literalTitle({ value, type }: Literal): string {
  if (value === null) return "NULL";
  if (type.kind === "binary")
    return `X'${Buffer.from(value as Uint8Array)
      .toString("hex")
      .toUpperCase()}'`;
  const text = valueText(value, type);
  return type.kind === "date" || type.kind === "timestamp" ? `${type.kind.toUpperCase()} '${text}'` : text;
}

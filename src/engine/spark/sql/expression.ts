import { intervalIn } from "../../../expr/datetime/interval.ts";
import type { Expr } from "../../../expr/expr.ts";
import { callSql } from "./calls.ts";
import { type Draft, lambdaSql } from "./draft.ts";
import { literalSql } from "./literal.ts";
import { columnName } from "./types.ts";

/** A checked expression as Spark SQL. Every operator is in brackets, so the result can stand anywhere. */
export function expressionSql(expr: Expr, draft: Draft): string {
  const print = (inner: Expr): string => expressionSql(inner, draft);
  switch (expr.kind) {
    case "literal": {
      const interval = intervalIn(expr);
      return interval ? `INTERVAL ${interval[1]} ${interval[0]}` : literalSql(expr.value, expr.type, draft);
    }
    case "column":
      return columnName(expr);
    case "variable":
      return `x${expr.id}`;
    case "lambda":
      return lambdaSql(expr.parameters.map(print), print(expr.body));
    case "call":
      return callSql(expr, print, draft);
  }
}

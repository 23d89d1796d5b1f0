import { BOOLEAN, type DataType } from "../../../types/data-type.ts";
import type { Value } from "../../../types/value.ts";
import type { Evaluator, Row, Site } from "../../definition.ts";
import type { Expr, Lambda } from "../../expr.ts";
import type { Arguments } from "../../typing/arguments.ts";
import { castTo } from "../../typing/coerce.ts";

/** The lambda with its result cast. */
export function lambdaGiving(lambda: Expr, type: DataType): Lambda {
  const { body, parameters } = lambda as Lambda;
  return { kind: "lambda", type, parameters, body: castTo(body, type) };
}

export function predicate(args: Arguments, index: number): Expr {
  const isCondition = ["boolean", "void", "variant"].includes(args.kind(index) ?? "");
  return isCondition ? lambdaGiving(args.all[index], BOOLEAN) : args.refuse(index, "a lambda that gives a boolean");
}

/** The `compile` of a function that runs lambdas over its first argument, and is null when that is. */
export const overFirst =
  (prepare: (site: Site) => (first: never, row: Row) => Value) =>
  (site: Site): Evaluator => {
    const [source] = site.args;
    const run = prepare(site);
    return (row) => {
      const first = source(row);
      return first === null ? null : run(first as never, row);
    };
  };

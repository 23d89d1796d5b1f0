import type { Value } from "../types/value.ts";
import type { Evaluator, LambdaEvaluator } from "./definition.ts";
import { columnsUsed, type Expr, type Lambda } from "./expr.ts";
import { operatorNamed } from "./registry.ts";
import type { Runtime } from "./runtime.ts";

/** Where a lambda keeps a parameter's value while its body runs. */
interface Cell {
  value: Value;
}

interface Environment {
  readonly runtime: Runtime;
  /** Each column's place in a row, by id. */
  readonly places: ReadonlyMap<number, number>;
  readonly cells: ReadonlyMap<number, Cell>;
}

const countNodes = (expr: Expr): number =>
  expr.kind === "call" ? expr.args.reduce((count, arg) => count + countNodes(arg), 1) : 1;

function compileLambda({ parameters, body }: Lambda, environment: Environment): LambdaEvaluator {
  const own: Cell[] = [{ value: null }, { value: null }, { value: null }];
  const cells = new Map([...environment.cells, ...parameters.map(({ id }, i) => [id, own[i]] as const)]);
  const evaluate = compileIn(body, { ...environment, cells });
  const [first, second, third] = own;
  const { runtime } = environment;
  const units = Math.ceil(countNodes(body) / 8);
  return (row, a, b = null, c = null) => {
    runtime.spend(units);
    first.value = a;
    second.value = b;
    third.value = c;
    return evaluate(row);
  };
}

function compileIn(expr: Expr, environment: Environment): Evaluator {
  if (expr.kind === "literal") {
    const { value } = expr;
    return () => value;
  }
  if (expr.kind === "column") {
    const place = environment.places.get(expr.id) as number;
    return (row) => row[place];
  }
  if (expr.kind === "variable") {
    const cell = environment.cells.get(expr.id) as Cell;
    return () => cell.value;
  }
  const operator = expr.kind === "call" ? operatorNamed(expr.name) : undefined;
  if (expr.kind !== "call" || !operator?.compile) throw new Error("Only a checked expression can be compiled.");
  return operator.compile({
    call: expr,
    runtime: environment.runtime,
    args: expr.args.filter((arg) => arg.kind !== "lambda").map((arg) => compileIn(arg, environment)),
    lambdas: expr.args.filter((arg) => arg.kind === "lambda").map((arg) => compileLambda(arg, environment)),
  });
}

/** `expr` as a function of a row that holds the values of `columnsUsed(expr)`, in that order. */
export function compile(expr: Expr, runtime: Runtime): (row: readonly Value[]) => Value {
  const places = new Map(columnsUsed(expr).map((id, place) => [id, place]));
  return compileIn(expr, { runtime, places, cells: new Map() });
}

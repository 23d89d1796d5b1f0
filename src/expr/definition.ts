import type { DataType, Field } from "../types/data-type.ts";
import type { Value } from "../types/value.ts";
import type { AggregateCall, Call, Expr } from "./expr.ts";
import type { Runtime } from "./runtime.ts";
import type { Arguments } from "./typing/arguments.ts";

export type Row = readonly Value[];
export type Evaluator = (row: Row) => Value;
export type LambdaEvaluator = (row: Row, a: Value, b?: Value, c?: Value) => Value;

/** One call, with its arguments compiled: the lambdas in `lambdas`, the rest in `args`. */
export interface Site {
  readonly call: Call;
  readonly runtime: Runtime;
  readonly args: readonly Evaluator[];
  readonly lambdas: readonly LambdaEvaluator[];
}

export interface Callable {
  readonly name: string;
  /** The least and the most arguments. */
  readonly arity: readonly [number, number];
  /** Spark's default column name, from those of the arguments. Without it, `name(a, b)`. */
  title?(args: readonly string[], name: string, checked: Expr): string;
}

/** The parameters that a lambda is offered. It may leave out all but the first `least`. */
export interface LambdaShape {
  readonly types: readonly DataType[];
  readonly least?: number;
}

/** What gives one value a row. */
export interface Operator extends Callable {
  /** Refuses or coerces the arguments. The result may be a call of something else. */
  check(args: Arguments): Expr;
  /** Absent if `check` always gives a call of something else. */
  compile?(site: Site): Evaluator;
  /** The shape of the argument that follows those given, if that argument is a lambda. */
  nextLambda?(before: Arguments): LambdaShape | undefined;
  /** Whether the call itself never raises `BAD_VALUE`. Absent means that it may. */
  readonly safe?: boolean | ((call: Call) => boolean);
  /** Which arguments are regular expressions. */
  readonly patterns?: readonly number[];
}

interface Documented {
  readonly aliases?: readonly string[];
  readonly signatures: readonly string[];
  readonly description: string;
  /** Each expression, with its result as `show` prints it. */
  readonly examples: Readonly<Record<string, string>>;
}

export interface ScalarFunction extends Operator, Documented {}

/** The running state of one aggregate for all groups, whose ids are dense from 0. */
export interface Accumulator {
  add(group: number, a: Value, b: Value): void;
  result(group: number): Value;
  /** Roughly the memory held. */
  readonly bytes: number;
}

export interface AggregateFunction extends Callable, Documented {
  check(args: Arguments): Call;
  accumulate(call: AggregateCall, runtime: Runtime): Accumulator;
  /** Whether `IGNORE NULLS` and `RESPECT NULLS` may follow. They arrive as a last argument, true to ignore. */
  readonly choosesNulls?: boolean;
}

/** What a generator makes rows of. */
export interface Generation {
  /** An array, a map or a variant. */
  readonly source: Expr;
  /** Keeps a null or empty source as one row of nulls. */
  readonly outer: boolean;
  readonly position: boolean;
  /** The elements are structs whose fields become columns. */
  readonly inline: boolean;
  /** The output columns, the position first. */
  readonly fields: readonly Field[];
}

export interface GeneratorFunction extends Callable, Documented {
  generate(args: Arguments): Generation;
}

export type FunctionDefinition = ScalarFunction | AggregateFunction | GeneratorFunction;

export const MANY = Number.POSITIVE_INFINITY;

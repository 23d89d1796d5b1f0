import {
  type ArrayType,
  arrayOf,
  type DataType,
  DOUBLE,
  INT,
  isIntegral,
  isNumeric,
  type MapType,
  mapOf,
  STRING,
  typeName,
  VARIANT,
  VOID,
} from "../../types/data-type.ts";
import { badTransform } from "../../types/errors.ts";
import type { Value } from "../../types/value.ts";
import { canCoerce } from "../cast/rules.ts";
import { type Call, type Expr, literal } from "../expr.ts";
import { callOf, castTo } from "./coerce.ts";

export type Typed<T extends DataType> = Expr & { readonly type: T };

/** The arguments of one call, and the ways in which a function can ask for each. */
export class Arguments {
  readonly name: string;
  readonly all: readonly Expr[];
  /** The column's name or the alias, for each argument that has one. */
  readonly labels: readonly (string | undefined)[];

  constructor(name: string, all: readonly Expr[], labels: readonly (string | undefined)[] = []) {
    this.name = name;
    this.all = all;
    this.labels = labels;
  }

  get count(): number {
    return this.all.length;
  }

  kind(index: number): DataType["kind"] | undefined {
    return this.all[index]?.type.kind;
  }

  refuse(index: number, wanted: string): never {
    const { type } = this.all[index];
    const advice = type.kind === "string" && wanted.includes("an array") ? " Use split or from_json to make one." : "";
    throw badTransform(`Argument ${index + 1} of ${this.name} must be ${wanted}, not ${typeName(type)}.${advice}`);
  }

  /** The argument, implicitly cast. If it was left out, `fallback`. */
  as(index: number, type: DataType, fallback: Value = null): Expr {
    const arg = this.all[index];
    if (arg === undefined) return literal(fallback, type);
    return canCoerce(arg.type, type) ? castTo(arg, type) : this.refuse(index, typeName(type));
  }

  /** A number of any type. Text is read as a double. */
  number(index: number): Expr {
    const arg = this.all[index];
    if (isNumeric(arg.type)) return arg;
    return canCoerce(arg.type, DOUBLE) ? castTo(arg, DOUBLE) : this.refuse(index, "a number");
  }

  /** A position in an array. Spark refuses a bigint here, but every integer that SQLite stores is one. */
  position(index: number): Expr {
    return isIntegral(this.all[index].type) ? this.as(index, INT) : this.refuse(index, "an integer");
  }

  /** Text, for the functions that cast nothing else to it. */
  text(index: number, fallback: Value = null): Expr {
    return ["string", "void", "variant"].includes(this.kind(index) ?? "string")
      ? this.as(index, STRING, fallback)
      : this.refuse(index, "string");
  }

  array(index: number): Typed<ArrayType> {
    const kind = this.kind(index);
    if (kind === "variant") return castTo(this.all[index], arrayOf(VARIANT)) as Typed<ArrayType>;
    return kind === "array" ? (this.all[index] as Typed<ArrayType>) : this.refuse(index, "an array");
  }

  map(index: number): Typed<MapType> {
    const kind = this.kind(index);
    if (kind === "variant") return castTo(this.all[index], mapOf(STRING, VARIANT)) as Typed<MapType>;
    return kind === "map" ? (this.all[index] as Typed<MapType>) : this.refuse(index, "a map");
  }

  /** As `array`, for the functions that also take a bare NULL. */
  arrayOrNull(index: number): Typed<ArrayType> {
    return this.kind(index) === "void" ? (this.as(index, arrayOf(VOID)) as Typed<ArrayType>) : this.array(index);
  }

  mapOrNull(index: number): Typed<MapType> {
    return this.kind(index) === "void" ? (this.as(index, mapOf(VOID, VOID)) as Typed<MapType>) : this.map(index);
  }

  /** The value of an argument that must be the same for every row. */
  constant(index: number, type: DataType, fallback: Value = null): Value {
    const arg = this.as(index, type, fallback);
    if (arg.kind === "literal") return arg.value;
    throw badTransform(`Argument ${index + 1} of ${this.name} must be a constant ${typeName(type)}.`);
  }

  /** The checked call of this function. */
  call(type: DataType, args: readonly Expr[] = this.all): Call {
    return callOf(this.name, type, args);
  }
}

/** The `arity` and `check` of a function with one signature. `defaults` stand in for the last parameters. */
export function takes(
  parameters: readonly DataType[],
  result: DataType,
  defaults: readonly Value[] = [],
): { arity: [number, number]; check(args: Arguments): Call } {
  const least = parameters.length - defaults.length;
  return {
    arity: [least, parameters.length],
    check: (args) =>
      args.call(
        result,
        parameters.map((type, i) => args.as(i, type, defaults[i - least])),
      ),
  };
}

/** The text of a string literal. */
export const literalText = (expr: Expr | undefined): string | undefined =>
  expr?.kind === "literal" && typeof expr.value === "string" ? expr.value : undefined;

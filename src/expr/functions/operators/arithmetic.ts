import { BIGINT, type DataType, DOUBLE, isIntegral, isNumeric, typeName } from "../../../types/data-type.ts";
import { valueText } from "../../../types/display.ts";
import { badTransform, badValue } from "../../../types/errors.ts";
import { isDecimal, narrowName, widened } from "../../../types/narrow-type.ts";
import { fitsInt, type Long, type Value } from "../../../types/value.ts";
import { truncateToLong } from "../../cast/scalars.ts";
import type { Evaluator, Operator, Site } from "../../definition.ts";
import {
  addLongs,
  divideLongs,
  multiplyLongs,
  overflow,
  remainderOfLongs,
  subtractLongs,
} from "../../evaluate/long.ts";
import { fitDecimal, roundTo } from "../../evaluate/rounding.ts";
import { cheap } from "../../evaluate/strict.ts";
import type { Call, Expr } from "../../expr.ts";
import type { Arguments } from "../../typing/arguments.ts";
import { castTo } from "../../typing/coerce.ts";
import { commonType } from "../../typing/common-type.ts";
import { decimalForOperand, decimalResult } from "../../typing/decimal-type.ts";
import { shiftedDate, shiftTitle } from "../dates/arithmetic.ts";

/** Gives undefined on overflow. */
type Calculation = (a: never, b: never) => Long | undefined;

interface Calculations {
  readonly doubles: (a: number, b: number) => number;
  readonly longs?: Calculation;
}

const CALCULATIONS: Readonly<Record<string, Calculations>> = {
  "+": { doubles: (a, b) => a + b, longs: addLongs },
  "-": { doubles: (a, b) => a - b, longs: subtractLongs },
  "*": { doubles: (a, b) => a * b, longs: multiplyLongs },
  "/": { doubles: (a, b) => a / b },
  "%": { doubles: (a, b) => a % b, longs: remainderOfLongs },
};

/** The type that both operands are brought to. */
function operandType(args: Arguments): DataType {
  const [a, b] = args.all.map(({ type }) => (type.kind === "variant" ? DOUBLE : type));
  const type = a.kind === "void" && b.kind === "void" ? DOUBLE : commonType(a, b);
  if (type && isNumeric(type)) return type;
  const advice = a.kind === "string" && args.name === "+" ? " Join strings with ||, or cast them." : "";
  throw badTransform(`${args.name} needs numbers, not ${typeName(a)} and ${typeName(b)}.${advice}`);
}

export function checkArithmetic(args: Arguments, symbol: string): Call {
  const common = operandType(args);
  if (isDecimal(common)) {
    const [a = common, b = common] = args.all.map(decimalForOperand);
    return args.call(decimalResult(symbol, a, b), [args.as(0, a), args.as(1, b)]);
  }
  const type = symbol === "/" ? DOUBLE : widened(common);
  // Text beside an integer must be an integer, even to divide.
  const operand = (i: number): Expr => castTo(args.as(i, args.kind(i) === "string" ? common : type), type);
  return args.call(type, [operand(0), operand(1)]);
}

/** 0.3 % 0.1 is 0 in decimals, and almost 0.1 in doubles. */
function decimalRemainder(a: number, b: number, scale: number): number {
  const rest = roundTo(a % b, scale, "half-up");
  return Math.abs(rest) === Math.abs(b) ? 0 : rest;
}

export function calculationFor(symbol: string, type: DataType): Calculation {
  const { doubles, longs = doubles } = CALCULATIONS[symbol];
  if (isDecimal(type) && symbol === "%") return (a, b) => decimalRemainder(a, b, type.scale);
  if (isDecimal(type)) return (a, b) => fitDecimal(doubles(a, b), type);
  if (type.kind !== "int") return type.kind === "bigint" ? longs : doubles;
  return (a, b) => {
    const result = doubles(a, b);
    return fitsInt(result) ? result | 0 : undefined;
  };
}

function raising({ name, type, args }: Call, calculate: Calculation): (a: Value, b: Value) => Value {
  const advice =
    type.kind === "int" ? "Cast an operand to bigint." : type.kind === "bigint" ? "Cast an operand to double." : "";
  return (a, b) => {
    const result = calculate(a as never, b as never);
    if (result !== undefined) return result;
    throw overflow(`${valueText(a, args[0].type)} ${name} ${valueText(b, args[1].type)}`, narrowName(type), advice);
  };
}

/** Spark looks at the divisor first, so a null one hides a fault in the dividend. */
function division({ call, args: [left, right] }: Site, calculate: Calculation): Evaluator {
  const divide = raising(call, calculate);
  const advice = call.name === "/" ? "Use try_divide" : "Wrap the divisor in nullif(divisor, 0)";
  return (row) => {
    const b = right(row);
    const a = b === null ? null : left(row);
    if (a === null) return null;
    if (b !== 0) return divide(a, b);
    throw badValue(`Cannot divide ${valueText(a, call.args[0].type)} by zero. ${advice} to get null instead.`);
  };
}

const infix = (name: string): Pick<Operator, "name" | "arity" | "title"> => ({
  name,
  arity: [2, 2],
  title: ([a, b]) => `(${a} ${name} ${b})`,
});

const isPlainDouble = ({ type }: Call): boolean => type.kind === "double" && !isDecimal(type);

const hasSafeDivisor = ({ args: [, divisor] }: Call): boolean => divisor.kind === "literal" && divisor.value !== 0;

function checkIntegralDivision(args: Arguments): Expr {
  const common = operandType(args);
  const type = args.all.every((arg) => arg.type.kind === "void") || isIntegral(common) ? BIGINT : common;
  if (type !== BIGINT && !isDecimal(type)) throw badTransform("div needs integers, not doubles. Use floor(a / b).");
  return args.call(BIGINT, [castTo(args.all[0], type), castTo(args.all[1], type)]);
}

function compileIntegralDivision(site: Site): Evaluator {
  const { type } = site.call.args[0];
  if (!isDecimal(type)) return division(site, divideLongs);
  return division(site, (a, b) => truncateToLong(Math.round((a - decimalRemainder(a, b, type.scale)) / b)));
}

export const ARITHMETIC: readonly Operator[] = [
  ...["+", "-", "*"].map(
    (name): Operator => ({
      ...infix(name),
      title: ([a, b], _, checked) => shiftTitle(a, name, b, checked) ?? `(${a} ${name} ${b})`,
      safe: isPlainDouble,
      check: (args) => (name === "*" ? undefined : shiftedDate(args)) ?? checkArithmetic(args, name),
      compile: cheap(({ call }) => raising(call, calculationFor(name, call.type))),
    }),
  ),
  ...["/", "%"].map(
    (name): Operator => ({
      ...infix(name),
      safe: (call) => hasSafeDivisor(call) && !isDecimal(call.type),
      check: (args) => checkArithmetic(args, name),
      compile: (site) => division(site, calculationFor(name, site.call.type)),
    }),
  ),
  { ...infix("div"), check: checkIntegralDivision, compile: compileIntegralDivision },
];

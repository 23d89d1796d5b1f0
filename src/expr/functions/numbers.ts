import { BIGINT, type DataType, DOUBLE, INT } from "../../types/data-type.ts";
import { badTransform, hasCode } from "../../types/errors.ts";
import { decimalOf, isDecimal, narrowName, widened } from "../../types/narrow-type.ts";
import { fitsInt, type Long } from "../../types/value.ts";
import { caster } from "../cast/caster.ts";
import { truncateToLong } from "../cast/scalars.ts";
import type { Evaluator, Operator, ScalarFunction, Site } from "../definition.ts";
import { checkedLong, overflow, subtractLongs } from "../evaluate/long.ts";
import { dropDigits, fitDecimal, type Rounding, roundTo } from "../evaluate/rounding.ts";
import { cheap, type Operation } from "../evaluate/strict.ts";
import { type Call, type Expr, literal } from "../expr.ts";
import { Arguments, takes } from "../typing/arguments.ts";
import { castTo, unifyTypes } from "../typing/coerce.ts";
import { boundedDecimal, decimalFor, wholeDigits } from "../typing/decimal-type.ts";
import { calculationFor, checkArithmetic } from "./operators/arithmetic.ts";

/** The decimal that Spark reads a double as. */
const DOUBLE_DECIMAL = decimalOf(30, 15);

function checkUnary(args: Arguments): Expr {
  const value = args.number(0);
  return args.call(isDecimal(value.type) ? value.type : widened(value.type), [value]);
}

function quotient({ call, args: [left, right] }: Site): Evaluator {
  const divide = calculationFor("/", call.type);
  return (row) => {
    const b = right(row);
    const a = b === null || b === 0 ? null : left(row);
    return a === null ? null : (divide(a as never, b as never) ?? null);
  };
}

/** With text for an operand, Spark forgives every bad value on the way to the quotient. */
function textQuotient(site: Site): Evaluator {
  const types = site.call.args.map(({ type }) => type);
  const common = unifyTypes(site.call.name, types);
  const widen = caster(common, DOUBLE, site.runtime, true);
  const args = site.args.map((arg, i): Evaluator => {
    const read = caster(types[i], common, site.runtime, true);
    return (row) => widen(read(arg(row)));
  });
  const evaluate = quotient({ ...site, args });
  return (row) => {
    try {
      return evaluate(row);
    } catch (error) {
      if (hasCode(error, "BAD_VALUE")) return null;
      throw error;
    }
  };
}

const givesDouble = ({ type }: Call): boolean => type.kind === "double";

function fitted({ name, type }: Call, input: Long, result: Long | undefined): Long {
  if (result !== undefined && (type.kind !== "int" || fitsInt(result))) return result;
  throw overflow(`${name}(${input})`, narrowName(type), type.kind === "int" ? "Cast it to bigint first." : "");
}

function negation({ call }: Site): (value: Long) => Long {
  if (call.type.kind === "double") return isDecimal(call.type) ? (value) => 0 - Number(value) : (value) => -value;
  return (value) => fitted(call, value, subtractLongs(0, value));
}

function roundedType(type: DataType, scale: number): DataType {
  if (!isDecimal(type)) return widened(type);
  const whole = wholeDigits(type) + 1;
  const kept = Math.max(Math.min(type.scale, scale), 0);
  return boundedDecimal(Math.max(whole, 1 - scale) + kept, kept);
}

function rounding({ call }: Site, mode: Rounding): Operation {
  const { type } = call;
  if (isDecimal(type)) {
    return (value: number, scale = 0) => fitted(call, value, fitDecimal(roundTo(value, scale, mode), type));
  }
  if (type.kind === "double") return (value: number, scale: number) => roundTo(value, scale, mode);
  return (value: Long, scale: number) => {
    if (scale >= 0) return value;
    const rounded = dropDigits(BigInt(value), -scale, mode) * 10n ** BigInt(Math.min(-scale, 40));
    return fitted(call, value, checkedLong(rounded));
  };
}

/** NaN is 0, as in Java. */
const wholeAsLong = (value: number): Long | undefined =>
  Number.isNaN(value) ? 0 : value === 2 ** 63 ? undefined : truncateToLong(value);

function checkDirected(args: Arguments): Expr {
  const value = args.number(0);
  if (args.count === 1) {
    if (isDecimal(value.type)) return args.call(value.type.scale === 0 ? value.type : roundedType(value.type, 0));
    return args.call(BIGINT, [value.type.kind === "int" ? castTo(value, BIGINT) : value]);
  }
  const scale = args.kind(1) === "int" ? args.constant(1, INT) : args.refuse(1, "a constant int");
  if (scale === null) throw badTransform(`The scale of ${args.name} cannot be null.`);
  const exact = castTo(value, decimalFor(value.type) ?? DOUBLE_DECIMAL);
  return args.call(roundedType(exact.type, scale as number), [exact, args.all[1]]);
}

const directed = (mode: Rounding, whole: (value: number) => number): Omit<Operator, "name"> => ({
  arity: [1, 2],
  title: (args, name) => `${args.length === 1 && name !== "ceiling" ? name.toUpperCase() : name}(${args.join(", ")})`,
  safe: ({ args: [value] }) => value.type.kind !== "double",
  check: checkDirected,
  compile: cheap((site) => {
    if (isDecimal(site.call.type)) return rounding(site, mode);
    return site.call.args[0].type.kind === "double"
      ? (value: number) => fitted(site.call, value, wholeAsLong(whole(value)))
      : (value) => value;
  }),
});

export const NUMBERS: readonly ScalarFunction[] = [
  {
    name: "abs",
    signatures: ["abs(number)"],
    description: "The number without its sign.",
    examples: { "abs(-3)": "3" },
    arity: [1, 1],
    safe: givesDouble,
    check: checkUnary,
    compile: cheap((site) => {
      const negate = negation(site);
      return givesDouble(site.call) ? Math.abs : (value: Long) => (value < 0 ? negate(value) : value);
    }),
  },
  {
    name: "negative",
    signatures: ["negative(number)", "-number"],
    description: "The number with the opposite sign.",
    examples: { "negative(3)": "-3" },
    arity: [1, 1],
    safe: givesDouble,
    check: checkUnary,
    compile: cheap(negation),
  },
  {
    name: "positive",
    signatures: ["positive(number)", "+number"],
    description: "The number itself.",
    examples: { "positive(-3)": "-3" },
    arity: [1, 1],
    title: ([a]) => `(+ ${a})`,
    check: (args) => args.number(0),
  },
  {
    name: "ceil",
    aliases: ["ceiling"],
    signatures: ["ceil(number[, scale])"],
    description: "Rounds up, to a bigint or to `scale` decimal places.",
    examples: { "ceil(-2.5D)": "-2", "ceil(3.141, 2)": "3.15" },
    ...directed("ceiling", Math.ceil),
  },
  {
    name: "floor",
    signatures: ["floor(number[, scale])"],
    description: "Rounds down, to a bigint or to `scale` decimal places.",
    examples: { "floor(-2.5D)": "-3", "floor(1299, -2)": "1200" },
    ...directed("floor", Math.floor),
  },
  {
    name: "round",
    signatures: ["round(number[, scale])"],
    description: "Rounds to `scale` decimal places, 0 unless told. A half goes away from zero.",
    examples: { "round(-2.5D)": "-3.0", "round(1.005D, 2)": "1.01", "round(1250, -2)": "1300" },
    arity: [1, 2],
    safe: (call) => givesDouble(call) && !isDecimal(call.type),
    check(args) {
      const [value, scale] = [args.number(0), args.constant(1, INT, 0) as number | null];
      return args.call(roundedType(value.type, scale ?? 0), [value, literal(scale, INT)]);
    },
    compile: cheap((site) => rounding(site, "half-up")),
  },
  {
    name: "mod",
    signatures: ["mod(dividend, divisor)", "dividend % divisor"],
    description: "The remainder, which has the sign of the dividend.",
    examples: { "mod(-7, 3)": "-1" },
    arity: [2, 2],
    check: (args) => checkArithmetic(new Arguments("%", args.all), "%"),
  },
  {
    name: "pow",
    aliases: ["power"],
    signatures: ["pow(base, exponent)"],
    description: "`base` to the power of `exponent`, as a double.",
    examples: { "pow(2, 10)": "1024.0" },
    ...takes([DOUBLE, DOUBLE], DOUBLE),
    title: ([a, b], name) => `${name === "pow" ? name : "POWER"}(${a}, ${b})`,
    safe: true,
    compile: cheap(() => Math.pow),
  },
  {
    name: "sqrt",
    signatures: ["sqrt(number)"],
    description: "The square root, or NaN for a negative number.",
    examples: { "sqrt(16)": "4.0" },
    ...takes([DOUBLE], DOUBLE),
    title: ([a]) => `SQRT(${a})`,
    safe: true,
    compile: cheap(() => Math.sqrt),
  },
  {
    name: "try_divide",
    signatures: ["try_divide(dividend, divisor)"],
    description: "As `/`, but dividing by zero gives null. If an operand is a string, so does any bad value.",
    examples: { "try_divide(3, 2)": "1.5", "try_divide(3, 0)": "NULL", "try_divide('x', 2)": "NULL" },
    arity: [2, 2],
    safe: true,
    check(args) {
      const call = checkArithmetic(args, "/");
      if (args.kind(0) !== "string" && args.kind(1) !== "string") return call;
      // The operands keep their types, since text is what makes the call forgiving, here and on Spark.
      return args.call(
        DOUBLE,
        args.all.map((arg) => (arg.type.kind === "variant" ? castTo(arg, DOUBLE) : arg)),
      );
    },
    compile: (site) =>
      site.call.args.some(({ type }) => type.kind === "string") ? textQuotient(site) : quotient(site),
  },
];

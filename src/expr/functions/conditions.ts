import { compareValues } from "../../types/compare.ts";
import { BOOLEAN } from "../../types/data-type.ts";
import { badTransform } from "../../types/errors.ts";
import type { Value } from "../../types/value.ts";
import { caster } from "../cast/caster.ts";
import { castIsSafe } from "../cast/rules.ts";
import { MANY, type Operator, type ScalarFunction } from "../definition.ts";
import { metered, strict } from "../evaluate/strict.ts";
import { type Expr, literal } from "../expr.ts";
import type { Arguments } from "../typing/arguments.ts";
import { callOf, comparable, unified } from "../typing/coerce.ts";
import { widerType } from "../typing/common-type.ts";
import { compared } from "./operators/comparison.ts";
import { checkBranches, compileBranches } from "./operators/logic.ts";

type Behaviour = Omit<Operator, "name">;

function checkCoalesce(args: Arguments): Expr {
  const values = unified(args.name, args.all);
  return callOf("coalesce", values[0].type, values);
}

const extreme = (sign: 1 | -1): Behaviour => ({
  arity: [2, MANY],
  safe: true,
  check(args) {
    const values = comparable(args.name, args.all, widerType);
    return args.call(values[0].type, values);
  },
  compile(site) {
    const args = metered(site);
    return (row) => {
      let best: Value = null;
      for (const evaluate of args) {
        const value = evaluate(row);
        if (value !== null && (best === null || compareValues(value, best) * sign > 0)) best = value;
      }
      return best;
    };
  },
});

const nullTest = (wanted: boolean): Behaviour => ({
  arity: [1, 1],
  title: ([a]) => `(${a} IS ${wanted ? "" : "NOT "}NULL)`,
  safe: true,
  check: (args) => args.call(BOOLEAN),
  compile:
    ({ args: [value] }) =>
    (row) =>
      (value(row) === null) === wanted,
});

/** The parser reads `CAST(x AS type)` itself, since a type is not an argument. */
const cast = (forgiving: boolean): Behaviour => ({
  arity: [0, MANY],
  safe: ({ args: [value], type }) => forgiving || castIsSafe(value.type, type),
  check({ name }) {
    throw badTransform(`Write ${name}(expr AS type).`);
  },
  compile: strict(({ call, runtime }) => caster(call.args[0].type, call.type, runtime, forgiving)),
});

export const CONDITIONS: readonly ScalarFunction[] = [
  {
    name: "cast",
    signatures: ["cast(expr AS type)", "expr::type"],
    description: "Converts a value to another type. A value that does not fit is an error.",
    examples: { "cast('12' AS INT) + 1": "13", "2.9::int": "2", "cast(1e7 AS STRING)": "1.0E7" },
    ...cast(false),
  },
  {
    name: "try_cast",
    signatures: ["try_cast(expr AS type)"],
    description: "As `cast`, but a value that does not fit gives null.",
    examples: { "try_cast('12 kg' AS INT)": "NULL" },
    ...cast(true),
  },
  {
    name: "coalesce",
    signatures: ["coalesce(expr, ...)"],
    description: "The first argument that is not null. Later ones are not evaluated.",
    examples: { "coalesce(NULL, 2, 3)": "2" },
    arity: [1, MANY],
    safe: true,
    check: checkCoalesce,
    compile:
      ({ args }) =>
      (row) => {
        for (const evaluate of args) {
          const value = evaluate(row);
          if (value !== null) return value;
        }
        return null;
      },
  },
  {
    name: "ifnull",
    aliases: ["nvl"],
    signatures: ["ifnull(expr, fallback)"],
    description: "`expr`, or `fallback` if that is null.",
    examples: { "ifnull(NULL, 'none')": "none" },
    arity: [2, 2],
    check: checkCoalesce,
  },
  {
    name: "nullif",
    signatures: ["nullif(expr, other)"],
    description: "Null if the two are equal, and otherwise `expr`.",
    examples: { "nullif(0, 0)": "NULL", "nullif('a', '')": "a" },
    arity: [2, 2],
    check: ({ all: [a, b] }) => callOf("if", a.type, [compared("=", a, b), literal(null, a.type), a]),
  },
  {
    name: "if",
    signatures: ["if(condition, then, otherwise)"],
    description: "`then` if the condition is true, and `otherwise` if it is false or null.",
    examples: { "if(1 < 2, 'yes', 'no')": "yes" },
    arity: [3, 3],
    title: (args) => `(IF(${args.join(", ")}))`,
    safe: true,
    check: checkBranches,
    compile: compileBranches,
  },
  {
    name: "greatest",
    signatures: ["greatest(expr, expr, ...)"],
    description: "The largest argument, skipping nulls.",
    examples: { "greatest(3, NULL, 7)": "7" },
    ...extreme(1),
  },
  {
    name: "least",
    signatures: ["least(expr, expr, ...)"],
    description: "The smallest argument, skipping nulls.",
    examples: { "least(3, NULL, 7)": "3" },
    ...extreme(-1),
  },
  {
    name: "isnull",
    signatures: ["isnull(expr)", "expr IS NULL"],
    description: "Whether the value is null.",
    examples: { "isnull('')": "false" },
    ...nullTest(true),
  },
  {
    name: "isnotnull",
    signatures: ["isnotnull(expr)", "expr IS NOT NULL"],
    description: "Whether the value is not null.",
    examples: { "isnotnull('')": "true" },
    ...nullTest(false),
  },
];

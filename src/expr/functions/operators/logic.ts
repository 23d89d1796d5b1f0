import { BOOLEAN, typeName } from "../../../types/data-type.ts";
import { badTransform } from "../../../types/errors.ts";
import { type Evaluator, MANY, type Operator, type Site } from "../../definition.ts";
import { cheap } from "../../evaluate/strict.ts";
import type { Expr } from "../../expr.ts";
import { type Arguments, takes } from "../../typing/arguments.ts";
import { castTo, unified } from "../../typing/coerce.ts";

/** `decisive` is the value that settles the result whatever the other operand is. */
const connective = (name: string, decisive: boolean): Operator => ({
  name,
  ...takes([BOOLEAN, BOOLEAN], BOOLEAN),
  title: ([a, b]) => `(${a} ${name.toUpperCase()} ${b})`,
  safe: true,
  compile:
    ({ args: [left, right] }) =>
    (row) => {
      const a = left(row);
      if (a === decisive) return a;
      const b = right(row);
      return b === decisive || a !== null ? b : null;
    },
});

const isCondition = (index: number, count: number): boolean => index % 2 === 0 && index < count - 1;

function condition(expr: Expr, what: string): Expr {
  if (["boolean", "void", "variant"].includes(expr.type.kind)) return castTo(expr, BOOLEAN);
  throw badTransform(`A condition of ${what} must be boolean, not ${typeName(expr.type)}. Compare it with a value.`);
}

/** Conditions and results in turn, then perhaps a last result for when none holds. */
export function checkBranches(args: Arguments): Expr {
  const what = args.name.toUpperCase();
  const results = unified(
    what,
    args.all.filter((_, i) => !isCondition(i, args.count)),
  );
  const checked = args.all.map((arg, i) => (isCondition(i, args.count) ? condition(arg, what) : results[i >> 1]));
  return args.call(results[0].type, checked);
}

export const compileBranches =
  ({ args }: Site): Evaluator =>
  (row) => {
    let i = 0;
    for (; i + 1 < args.length; i += 2) if (args[i](row) === true) return args[i + 1](row);
    return i < args.length ? args[i](row) : null;
  };

function caseTitle(args: readonly string[]): string {
  const keyword = (i: number): string => (isCondition(i, args.length) ? "WHEN" : i % 2 === 1 ? "THEN" : "ELSE");
  return `CASE ${args.map((arg, i) => `${keyword(i)} ${arg}`).join(" ")} END`;
}

export const LOGIC: readonly Operator[] = [
  connective("and", false),
  connective("or", true),
  {
    name: "not",
    ...takes([BOOLEAN], BOOLEAN),
    title: ([a]) => `(NOT ${a})`,
    safe: true,
    compile: cheap(() => (a: boolean) => !a),
  },
  { name: "case", arity: [2, MANY], title: caseTitle, safe: true, check: checkBranches, compile: compileBranches },
];

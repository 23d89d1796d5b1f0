import { compareStrings, compareValues, hasherFor } from "../../../types/compare.ts";
import { BOOLEAN, type DataType } from "../../../types/data-type.ts";
import type { Value } from "../../../types/value.ts";
import { type Evaluator, MANY, type Operator, type Site } from "../../definition.ts";
import { equalsByIdentity } from "../../evaluate/maps.ts";
import { metered, strict } from "../../evaluate/strict.ts";
import { type Expr, literal } from "../../expr.ts";
import type { Arguments } from "../../typing/arguments.ts";
import { callOf, comparable, comparisonType } from "../../typing/coerce.ts";
import { commonType } from "../../typing/common-type.ts";

type Test = (a: Value, b: Value) => boolean;
type NumberTest = (a: number, b: number) => boolean;

export const compared = (name: string, a: Expr, b: Expr): Expr => callOf(name, BOOLEAN, comparable(name, [a, b]));

const equalityFor = (type: DataType): Test =>
  equalsByIdentity(type) ? (a, b) => a === b : (a, b) => compareValues(a, b) === 0;

/** `holds` is JavaScript's operator, which is right for integers, dates and booleans. */
function orderingFor(type: DataType, holds: NumberTest): Test {
  if (type.kind === "string") return (a, b) => holds(compareStrings(a as string, b as string), 0);
  return equalsByIdentity(type) ? (holds as Test) : (a, b) => holds(compareValues(a, b), 0);
}

const comparison = (name: string, testFor: (type: DataType) => Test): Operator => ({
  name,
  arity: [2, 2],
  title: ([a, b]) => (name === "!=" ? `(NOT (${a} = ${b}))` : `(${a} ${name} ${b})`),
  safe: true,
  check: ({ all: [a, b] }) => compared(name, a, b),
  compile: strict(({ call }) => testFor(call.args[0].type)),
});

function compileNullSafe(site: Site): Evaluator {
  const [left, right] = metered(site);
  return (row) => compareValues(left(row), right(row)) === 0;
}

/** `x IN (:list)` means the list's elements, unless `x` is itself an array. */
function candidatesOf({ all: [value, ...candidates] }: Arguments): Expr[] {
  const [list] = candidates;
  if (candidates.length !== 1 || list.kind !== "literal" || list.type.kind !== "array") return candidates;
  const { element } = list.type;
  if (value.type.kind === "array" || list.value === null) return candidates;
  return (list.value as Value[]).map((member) => literal(member, element));
}

function checkIn(args: Arguments): Expr {
  const unify = (a: DataType, b: DataType): DataType | undefined => commonType(a, b) ?? comparisonType(a, b);
  return args.call(BOOLEAN, comparable("IN", [args.all[0], ...candidatesOf(args)], unify));
}

function compileIn(site: Site): Evaluator {
  const [subject, ...candidates] = metered(site);
  if (candidates.length === 0) return () => false;
  const hash = hasherFor(site.call.args[0].type);
  const written = site.call.args.slice(1);
  const constants = new Set(written.flatMap((arg) => (arg.kind === "literal" ? [hash(arg.value)] : [])));
  const computed = candidates.filter((_, i) => written[i].kind !== "literal");
  const otherwise = constants.has(null) ? null : false;
  return (row) => {
    const value = subject(row);
    if (value === null) return null;
    if (constants.has(hash(value))) return true;
    let result: Value = otherwise;
    for (const candidate of computed) {
      const other = candidate(row);
      if (other === null) result = null;
      else if (compareValues(value, other) === 0) return true;
    }
    return result;
  };
}

export const COMPARISON: readonly Operator[] = [
  comparison("=", equalityFor),
  comparison("!=", (type) => (equalsByIdentity(type) ? (a, b) => a !== b : (a, b) => compareValues(a, b) !== 0)),
  comparison("<", (type) => orderingFor(type, (a, b) => a < b)),
  comparison("<=", (type) => orderingFor(type, (a, b) => a <= b)),
  comparison(">", (type) => orderingFor(type, (a, b) => a > b)),
  comparison(">=", (type) => orderingFor(type, (a, b) => a >= b)),
  { ...comparison("<=>", equalityFor), compile: compileNullSafe },
  {
    name: "in",
    arity: [1, MANY],
    title: ([value, ...candidates]) => `(${value} IN (${candidates.join(", ")}))`,
    safe: true,
    check: checkIn,
    compile: compileIn,
  },
  {
    name: "between",
    arity: [3, 3],
    check: ({ all: [value, low, high] }) =>
      callOf("and", BOOLEAN, [compared(">=", value, low), compared("<=", value, high)]),
  },
];

import { BOOLEAN, typeName } from "../../types/data-type.ts";
import { quoted } from "../../types/errors.ts";
import { didYouMean } from "../../types/names.ts";
import { canCoerce } from "../cast/rules.ts";
import type { AggregateFunction, Callable, FunctionDefinition, Operator } from "../definition.ts";
import { type Expr, literal } from "../expr.ts";
import { FUNCTIONS, operatorNamed } from "../registry.ts";
import type { Syntax, SyntaxOf } from "../syntax/syntax.ts";
import { castTo, fold } from "./build.ts";
import { argumentsOf, checkOperands } from "./operands.ts";
import { type Context, literalTitle, type Term } from "./term.ts";

/** Spark names a call by all its arguments, the defaults too. */
function titleOf(callee: Callable, written: string, terms: readonly Term[], checked: Expr): string {
  const given = terms.map((term) => term.title);
  const defaults = checked.kind === "call" && checked.name === callee.name ? checked.args.slice(terms.length) : [];
  const titles = [...given, ...defaults.flatMap((arg) => (arg.kind === "literal" ? [literalTitle(arg)] : []))];
  return callee.title?.(titles, written, checked) ?? `${written}(${titles.join(", ")})`;
}

function apply(context: Context, operator: Operator, syntax: SyntaxOf<"call" | "operator">): Term {
  const terms = checkOperands(context, operator, syntax);
  const args = argumentsOf(operator.name, terms);
  const checked = context.located(syntax.at, () => operator.check(args));
  const titles = terms.map((term) => term.title);
  const ownTitle = syntax.kind === "operator" ? syntax.title?.(titles, args.labels) : undefined;
  return {
    expr: fold(checked, context.scope.limits),
    title: ownTitle ?? titleOf(operator, syntax.name, terms, checked),
  };
}

export function checkCondition(context: Context, syntax: Syntax): Term {
  const { expr, title } = context.term(syntax);
  if (expr.type.kind !== "string" && canCoerce(expr.type, BOOLEAN)) return { expr: castTo(expr, BOOLEAN), title };
  return context.fail(`A condition must be boolean, not ${typeName(expr.type)}. Compare it with a value.`, syntax.at);
}

function applyAggregate(context: Context, definition: AggregateFunction, syntax: SyntaxOf<"call">): Term {
  const { aggregate } = context.scope;
  const { name, at, distinct = false, ignoreNulls } = syntax;
  if (!aggregate) {
    const advice =
      "Use it in the aggregates of a groupBy step, not inside another aggregate, and name it there with AS to use it later.";
    return context.fail(`${name} is an aggregate function. ${advice}`, at);
  }
  if (ignoreNulls !== undefined && !definition.choosesNulls) context.fail(`${name} has no choice about nulls.`, at);
  const inner = context.withinAggregate();
  const [first] = syntax.args;
  const countsRows = name === "count" && !distinct && syntax.args.length === 1 && first.kind === "star" && !first.of;
  const terms = countsRows ? [] : checkOperands(inner, definition, syntax);
  const choice = ignoreNulls === undefined ? [] : [{ expr: literal(ignoreNulls, BOOLEAN), title: "" }];
  const checked = context.located(at, () => definition.check(argumentsOf(definition.name, [...terms, ...choice])));
  const filter = syntax.filter && checkCondition(inner, syntax.filter);
  const titles = countsRows ? ["1"] : terms.map((term, i) => (distinct && i === 0 ? "DISTINCT " : "") + term.title);
  const title = definition.title?.(titles, name, checked) ?? `${name}(${titles.join(", ")})`;
  const call = { name: checked.name, type: checked.type, args: checked.args, distinct };
  return {
    expr: context.located(at, () => aggregate(filter ? { ...call, filter: filter.expr } : call)),
    title: filter ? `${title} FILTER (WHERE ${filter.title})` : title,
  };
}

/** The function that a call names. Only an aggregate may have DISTINCT, FILTER or IGNORE NULLS. */
export function resolveFunction(context: Context, syntax: SyntaxOf<"call">): FunctionDefinition {
  const { name, at, distinct, filter, ignoreNulls } = syntax;
  const definition = FUNCTIONS.get(name);
  if (!definition) context.fail(`Unknown function ${quoted(name)}.${didYouMean(name, [...FUNCTIONS.keys()])}`, at);
  if (!("accumulate" in definition) && (distinct || filter || ignoreNulls !== undefined)) {
    context.fail(`${name} is not an aggregate function, so it takes no DISTINCT, FILTER or IGNORE NULLS.`, at);
  }
  return definition;
}

export function checkCall(context: Context, syntax: SyntaxOf<"call">): Term {
  const definition = resolveFunction(context, syntax);
  if ("accumulate" in definition) return applyAggregate(context, definition, syntax);
  if (!("generate" in definition)) return apply(context, definition, syntax);
  const advice = "It must be a whole item of a select step, or else use an explode step.";
  return context.fail(`${syntax.name} makes rows, so it cannot be part of an expression. ${advice}`, syntax.at);
}

export const checkOperator = (context: Context, syntax: SyntaxOf<"operator">): Term =>
  apply(context, operatorNamed(syntax.name), syntax);

import { quoted } from "../../types/errors.ts";
import { limitExceeded } from "../../types/limits.ts";
import type { Callable, LambdaShape, Operator } from "../definition.ts";
import type { Variable } from "../expr.ts";
import type { Syntax, SyntaxOf } from "../syntax/syntax.ts";
import { Arguments } from "../typing/arguments.ts";
import { checkArity } from "./build.ts";
import { expandStar } from "./stars.ts";
import type { Context, Term } from "./term.ts";

const TAKES_INTERVALS = new Set(["+", "-", "sequence"]);

export const argumentsOf = (name: string, terms: readonly Term[]): Arguments =>
  new Arguments(
    name,
    terms.map((term) => term.expr),
    terms.map((term) => term.label ?? term.field),
  );

/** Any other expression may stand for a lambda, as one that ignores its parameters. */
function checkLambda(context: Context, syntax: Syntax, { types, least = types.length }: LambdaShape): Term {
  const names = syntax.kind === "lambda" ? syntax.parameters : [];
  const count = syntax.kind === "lambda" ? names.length : least;
  if (count < least || count > types.length) {
    const wanted = least === types.length ? `${least}` : `${least} or ${types.length}`;
    context.fail(`This lambda must have ${wanted} parameter${wanted === "1" ? "" : "s"}, not ${count}.`, syntax.at);
  }
  const repeated = names.find((name, i) => names.findIndex((other) => other.toLowerCase() === name.toLowerCase()) < i);
  if (repeated !== undefined) context.fail(`This lambda names ${quoted(repeated)} twice.`, syntax.at);
  const parameters = types
    .slice(0, count)
    .map((type, i): Variable => ({ kind: "variable", type, id: context.variableCount + i }));
  // Parameters that were not written still take up ids.
  const inner = context.withVariables(parameters.map((expr, i) => ({ name: names[i] ?? `\0${i}`, expr })));
  const { expr: body, title } = inner.term(syntax.kind === "lambda" ? syntax.body : syntax);
  return {
    expr: { kind: "lambda", type: body.type, parameters, body },
    title: `lambdafunction(${title}${", namedlambdavariable()".repeat(count)})`,
  };
}

function starTerms(context: Context, star: SyntaxOf<"star">): Term[] {
  const whole = star.of && context.term(star.of).title;
  return expandStar(context, star).map(({ name, expr }) => ({
    expr,
    title: whole === undefined ? name : `${whole}.${name} AS ${name}`,
    label: name,
  }));
}

/** The arguments of a call, from left to right, since the types of a lambda's parameters follow from those before it. */
export function checkOperands(
  context: Context,
  callee: Callable & Pick<Operator, "nextLambda">,
  { args, at, kind }: { args: readonly Syntax[]; at: number; kind: "call" | "operator" },
): Term[] {
  const { limits } = context.scope;
  const terms: Term[] = [];
  for (const arg of args) {
    const shape = callee.nextLambda && context.located(at, () => callee.nextLambda?.(argumentsOf(callee.name, terms)));
    if (shape) terms.push(checkLambda(context, arg, shape));
    else if (arg.kind === "interval" && TAKES_INTERVALS.has(callee.name))
      terms.push({ expr: arg.literal, title: arg.title });
    else if (arg.kind !== "star" || kind === "operator") terms.push(context.term(arg));
    else terms.push(...starTerms(context, arg));
    if (terms.length > limits.maxExpressionLength) throw limitExceeded(limits, "maxExpressionLength");
  }
  context.located(at, () => checkArity(callee, terms.length));
  return terms;
}

import { STRING } from "../../types/data-type.ts";
import { readType } from "../../types/parse-type.ts";
import { Tokens } from "../../types/tokens.ts";
import { UNITS } from "../datetime/interval.ts";
import { literal } from "../expr.ts";
import type { Grammar } from "./grammar.ts";
import { operator, type Syntax } from "./syntax.ts";

const TRIM_SIDES = new Map(Object.entries({ BOTH: "trim", LEADING: "ltrim", TRAILING: "rtrim" }));
const CAST_SHORTHANDS = /^(string|(tiny|small|big)?int|float|double|decimal|boolean|date|timestamp|binary)$/;
/** The functions that have a second form, which starts with a unit: `date_add(HOUR, 2, ts)`. */
const UNIT_FORMS = new Map([
  ...["timestampadd", "date_add", "dateadd"].map((name) => [name, "timestampadd"] as const),
  ...["timestampdiff", "datediff", "date_diff"].map((name) => [name, "timestampdiff"] as const),
]);

/** Steps over `x ->` or `(x, y) ->`, and gives the names. */
function takeLambdaHead(tokens: Tokens): string[] | undefined {
  const open = Number(tokens.sees("("));
  let last = open;
  while (open && tokens.seesName(last) && tokens.spelling(last + 1) === ",") last += 2;
  const closed = !open || tokens.spelling(last + 1) === ")";
  if (!tokens.seesName(last) || !closed || tokens.spelling(last + open + 1) !== "->") return undefined;
  tokens.take("(");
  const names = tokens.list(() => tokens.name());
  tokens.take(")");
  tokens.expect("->");
  return names;
}

export function parseArgument(grammar: Grammar): Syntax {
  const { tokens } = grammar;
  const at = tokens.peek().start;
  const parameters = takeLambdaHead(tokens);
  if (parameters) return { kind: "lambda", at, parameters, body: grammar.expression() };
  const of = grammar.expression();
  return tokens.take("AS") ? { kind: "alias", at, of, name: tokens.name() } : of;
}

function parseTrim(grammar: Grammar, at: number): Syntax {
  const { tokens } = grammar;
  const side = [")", ","].includes(tokens.spelling(1)) ? undefined : TRIM_SIDES.get(tokens.spelling());
  if (side) tokens.next();
  const args = tokens.sees("FROM") ? [] : [grammar.expression()];
  if (side && !tokens.sees("FROM")) tokens.expected('"FROM"');
  while (tokens.take("FROM") || tokens.take(",")) args.push(grammar.expression());
  return { kind: "call", at, name: side ?? "trim", args };
}

/** The calls whose arguments are not a plain list, up to the closing parenthesis. */
function parseSpecialForm(grammar: Grammar, name: string, at: number): Syntax | undefined {
  const { tokens } = grammar;
  if (tokens.sees(")")) return undefined;
  if (name === "trim") return parseTrim(grammar, at);
  if (name === "cast" || name === "try_cast") {
    const of = grammar.expression();
    tokens.expect("AS");
    return { kind: "cast", at, of, type: readType(tokens), name };
  }
  if (name === "position") {
    const args = [grammar.nested(() => grammar.value())];
    const isInfix = tokens.take("IN");
    if (isInfix) args.push(grammar.expression());
    else while (tokens.take(",")) args.push(grammar.expression());
    return { kind: "call", at, name: isInfix ? "locate" : name, args };
  }
  if (name !== "substr" && name !== "substring") return undefined;
  const args = [grammar.expression()];
  const hasKeywords = tokens.sees("FROM");
  while (tokens.take(",") || tokens.take(args.length === 1 ? "FROM" : "FOR")) args.push(grammar.expression());
  return { kind: "call", at, name: hasKeywords ? "substring" : name, args };
}

function takeNullChoice(tokens: Tokens): boolean | undefined {
  return tokens.take("IGNORE", "NULLS") ? true : tokens.take("RESPECT", "NULLS") ? false : undefined;
}

function takeFilter(grammar: Grammar): Syntax | undefined {
  if (!grammar.tokens.take("FILTER", "(", "WHERE")) return undefined;
  const filter = grammar.expression();
  grammar.tokens.expect(")");
  return filter;
}

/** The shorthand that a plain call stands for, if any. */
function expandShorthand(name: string, args: readonly Syntax[], at: number): Syntax | undefined {
  const [first, ...rest] = args;
  if (CAST_SHORTHANDS.test(name) && args.length === 1) {
    return { kind: "cast", at, of: first, type: readType(new Tokens(name)), name: "cast", isShorthand: true };
  }
  const unitForm = UNIT_FORMS.get(name);
  if (!unitForm || args.length !== 3 || first.kind !== "name" || !UNITS.has(first.name.toUpperCase())) return undefined;
  return operator(at, unitForm, [{ kind: "literal", at, literal: literal(first.name.toUpperCase(), STRING) }, ...rest]);
}

/** A call, from just after its opening parenthesis. */
export function parseCall(grammar: Grammar, written: string, at: number): Syntax {
  const { tokens } = grammar;
  const name = written.toLowerCase();
  const special = parseSpecialForm(grammar, name, at);
  if (special) {
    tokens.expect(")");
    return special;
  }
  // Only generators name their argument, and they have just the one.
  if (/explode|inline/.test(name)) tokens.take(name.startsWith("inline") ? "INPUT" : "COLLECTION", "=>");
  const quantified = ![")", ","].includes(tokens.spelling(1));
  const distinct = quantified && !tokens.take("ALL") && tokens.take("DISTINCT");
  const args = tokens.sees(")") ? [] : tokens.list(() => parseArgument(grammar));
  const inside = takeNullChoice(tokens);
  if (!tokens.take(")")) tokens.expected('"," or ")"');
  const filter = takeFilter(grammar);
  const ignoreNulls = inside ?? takeNullChoice(tokens);
  if (tokens.sees("OVER", "(")) tokens.fail("Window functions are not supported. Use a groupBy step.");
  return expandShorthand(name, args, at) ?? { kind: "call", at, name, args, distinct, filter, ignoreNulls };
}

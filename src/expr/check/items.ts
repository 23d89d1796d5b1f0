import type { Tokens } from "../../types/tokens.ts";
import type { Generation } from "../definition.ts";
import { columnRef, type Expr, type NamedExpr } from "../expr.ts";
import { Parser } from "../syntax/parser.ts";
import type { Syntax } from "../syntax/syntax.ts";
import { requireOrderable } from "../typing/coerce.ts";
import { checkCondition, resolveFunction } from "./calls.ts";
import { createChecker } from "./checker.ts";
import { argumentsOf, checkOperands } from "./operands.ts";
import type { Scope } from "./scope.ts";
import { expandStar } from "./stars.ts";
import type { Context } from "./term.ts";

export interface SortItem {
  readonly expr: Expr;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export type SelectItem =
  { readonly kind: "columns"; readonly columns: NamedExpr[] } | ({ readonly kind: "generator" } & Generation);

/** Parses an expression, then whatever `readTail` reads, then the end. */
function parse<Tail>(text: string, scope: Scope, readTail: (tokens: Tokens) => Tail): [Context, Syntax, Tail] {
  const parser = new Parser(text, scope.limits);
  const syntax = parser.expression();
  const tail = readTail(parser.tokens);
  if (parser.tokens.spelling() === ",")
    parser.tokens.expected("the end", ' A string holds one expression. Give several as a list: ["a", "b"].');
  parser.tokens.expectEnd();
  return [createChecker(text, scope), syntax, tail];
}

const noTail = (): void => {};

export function checkExpression(text: string, scope: Scope): Expr {
  const [context, syntax] = parse(text, scope, noTail);
  return context.term(syntax).expr;
}

export function checkPredicate(text: string, scope: Scope): Expr {
  const [context, syntax] = parse(text, scope, noTail);
  return checkCondition(context, syntax).expr;
}

function readDirection(tokens: Tokens): Omit<SortItem, "expr"> {
  const descending = !tokens.take("ASC") && tokens.take("DESC");
  if (!tokens.take("NULLS")) return { descending, nullsFirst: !descending };
  const nullsFirst = tokens.take("FIRST");
  if (!nullsFirst && !tokens.take("LAST")) tokens.expected("FIRST or LAST");
  return { descending, nullsFirst };
}

/** As a whole sort key, an int is a column's position. */
function columnNumbered(context: Context, syntax: Syntax): Expr | undefined {
  if (syntax.kind !== "literal" || syntax.literal.type.kind !== "int") return undefined;
  const { columns } = context.scope;
  const column = columns[Number(syntax.literal.value) - 1];
  if (column) return columnRef(column);
  return context.fail(`A number here is a column's position, from 1 to ${columns.length}.`, syntax.at);
}

/** `expr [ASC | DESC] [NULLS FIRST | NULLS LAST]` */
export function checkSortItem(text: string, scope: Scope): SortItem {
  const [context, syntax, direction] = parse(text, scope, readDirection);
  const expr = columnNumbered(context, syntax) ?? context.term(syntax).expr;
  context.located(syntax.at, () => requireOrderable("A sort", expr.type));
  return { expr, ...direction };
}

function readAliases(tokens: Tokens): { names: string[]; at: number } | undefined {
  const at = tokens.peek().start;
  if (!tokens.take("AS") && !tokens.seesName()) return undefined;
  if (!tokens.take("(")) return { names: [tokens.name()], at };
  const names = tokens.list(() => tokens.name());
  tokens.expect(")");
  return { names, at };
}

function checkGenerator(context: Context, syntax: Syntax): Generation | undefined {
  if (syntax.kind !== "call") return undefined;
  const definition = resolveFunction(context, syntax);
  if (!("generate" in definition)) return undefined;
  const args = argumentsOf(definition.name, checkOperands(context, definition, syntax));
  return context.located(syntax.at, () => definition.generate(args));
}

/** Casts of a column keep its name, and casts of a column's part are named as the innermost one is. */
function castName(context: Context, syntax: Syntax): string | undefined {
  if (syntax.kind !== "cast") return undefined;
  const { of, isShorthand } = syntax;
  if (of.kind === "name") return of.name;
  if (of.kind === "cast") return isShorthand || of.isShorthand ? undefined : castName(context, of);
  return context.term(of).label === undefined ? undefined : context.term(syntax).title;
}

/** One argument of Spark's `selectExpr`. */
export function checkSelectItem(text: string, scope: Scope): SelectItem {
  const [context, syntax, aliases] = parse(text, scope, readAliases);
  if (syntax.kind === "star") {
    if (aliases) context.fail("A * stands for several columns, so it cannot be named.", aliases.at);
    return { kind: "columns", columns: expandStar(context, syntax) };
  }
  const named = (defaults: readonly string[]): readonly string[] => {
    if (!aliases || aliases.names.length === defaults.length) return aliases?.names ?? defaults;
    if (defaults.length === 1) return context.fail("This gives one column, so it takes one name.", aliases.at);
    return context.fail(
      `This gives ${defaults.length} columns. Name each, as in AS (${defaults.join(", ")}).`,
      aliases.at,
    );
  };
  const generation = checkGenerator(context, syntax);
  if (generation) {
    const names = named(generation.fields.map(({ name }) => name));
    return {
      kind: "generator",
      ...generation,
      fields: generation.fields.map(({ type }, i) => ({ name: names[i], type })),
    };
  }
  const { expr, title, label } = context.term(syntax);
  return { kind: "columns", columns: [{ name: named([label ?? castName(context, syntax) ?? title])[0], expr }] };
}

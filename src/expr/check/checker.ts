import { quoteName, STRING } from "../../types/data-type.ts";
import { quoted, ReshapeError } from "../../types/errors.ts";
import { faultAt, locate } from "../../types/lexer.ts";
import { didYouMean, findByName, unknownName } from "../../types/names.ts";
import { narrowName } from "../../types/narrow-type.ts";
import type { Value } from "../../types/value.ts";
import { columnRef, type Expr, literal, type NamedExpr } from "../expr.ts";
import { tooDeep } from "../syntax/parser.ts";
import type { Syntax, SyntaxOf } from "../syntax/syntax.ts";
import { call, castTo, jsonLiteral } from "./build.ts";
import { checkCall, checkOperator } from "./calls.ts";
import { checkGrowth } from "./growth.ts";
import type { Scope } from "./scope.ts";
import { type Context, literalTitle, type Term } from "./term.ts";

const MISPLACED = {
  interval:
    "An interval can only be added to a date or a timestamp, subtracted from one, or step a sequence. For an amount that is computed, use timestampadd, date_add or add_months.",
  lambda: "A lambda can only be an argument of a function such as transform or filter.",
  star: "A * can only be a whole item of select, or an argument as in count(*).",
};

const paramLiterals = new WeakMap<object, Expr>();

/** A large parameter is typed once, however often it is named. */
function paramLiteral(json: Value): Expr {
  if (typeof json !== "object" || json === null) return jsonLiteral(json);
  const expr = paramLiterals.get(json) ?? jsonLiteral(json);
  paramLiterals.set(json, expr);
  return expr;
}

/** What all the checkers of one text share. */
interface Progress {
  readonly source: string;
  /** `CASE x` and `LIKE ANY` hold their subject many times, and it is checked once. */
  readonly terms: Map<Syntax, Term>;
  depth: number;
}

/** Resolves names and works out types. */
class Checker implements Context {
  readonly scope: Scope;
  private readonly progress: Progress;
  /** The innermost first. */
  private readonly variables: readonly NamedExpr[];

  constructor(scope: Scope, progress: Progress, variables: readonly NamedExpr[]) {
    this.scope = scope;
    this.progress = progress;
    this.variables = variables;
  }

  get variableCount(): number {
    return this.variables.length;
  }

  withVariables(variables: readonly NamedExpr[]): Context {
    return new Checker(this.scope, this.progress, [...variables, ...this.variables]);
  }

  withinAggregate(): Context {
    const { columns, ungrouped = columns, params, limits } = this.scope;
    return new Checker({ columns: ungrouped, params, limits }, this.progress, []);
  }

  fail(message: string, at: number): never {
    throw faultAt(message, this.progress.source, at);
  }

  located<T>(at: number, work: () => T): T {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ReshapeError)) throw error;
      throw new ReshapeError(error.code, locate(error.message, this.progress.source, at));
    }
  }

  term(syntax: Syntax): Term {
    const { progress, scope } = this;
    if (progress.depth++ > scope.limits.maxExpressionDepth) throw tooDeep(scope.limits, progress.source, syntax.at);
    const term = progress.terms.get(syntax) ?? this.check(syntax);
    this.located(syntax.at, () => checkGrowth(term.expr, term.title, scope.limits));
    progress.terms.set(syntax, term);
    progress.depth--;
    return term;
  }

  private check(syntax: Syntax): Term {
    switch (syntax.kind) {
      case "literal":
        return { expr: syntax.literal, title: literalTitle(syntax.literal) };
      case "name":
        return this.name(syntax);
      case "param":
        return this.param(syntax);
      case "member":
        return this.member(syntax);
      case "cast":
        return this.cast(syntax);
      case "alias": {
        const { expr, title } = this.term(syntax.of);
        return { expr, title: `${title} AS ${quoteName(syntax.name)}`, label: syntax.name };
      }
      case "operator":
        return checkOperator(this, syntax);
      case "call":
        return checkCall(this, syntax);
      default:
        return this.fail(MISPLACED[syntax.kind], syntax.at);
    }
  }

  private name({ name, at }: SyntaxOf<"name">): Term {
    const variable = this.variables.find((candidate) => candidate.name.toLowerCase() === name.toLowerCase());
    if (variable) return { expr: variable.expr, title: "namedlambdavariable()", label: variable.name };
    const { columns, leftOut = [], ungrouped = [] } = this.scope;
    const column = findByName(columns, name) ?? findByName(leftOut, name) ?? findByName(ungrouped, name);
    if (column) return { expr: columnRef(column), title: name, label: name };
    const names = [...this.variables, ...columns].map((candidate) => candidate.name);
    return this.fail(unknownName("column", name, names.map(quoteName)), at);
  }

  private param({ name, at }: SyntaxOf<"param">): Term {
    const json = this.scope.params.get(name);
    if (json !== undefined) return { expr: paramLiteral(json), title: `:${name}` };
    const advice = didYouMean(name, [...this.scope.params.keys()]) || " Give it a value in params.";
    return this.fail(`The parameter ${quoted(name)} has no value.${advice}`, at);
  }

  private member({ of, name, at, inBrackets }: SyntaxOf<"member">): Term {
    const whole = this.term(of);
    const expr = this.located(at, () => call("index", [whole.expr, literal(name, STRING)]));
    const isField = ["struct", "array"].includes(whole.expr.type.kind);
    const title = isField ? `${whole.title}.${name}` : `${whole.title}[${name}]`;
    return { expr, title, label: whole.label === undefined || inBrackets ? undefined : name, field: name };
  }

  private cast({ of, type, name, at, isShorthand }: SyntaxOf<"cast">): Term {
    const operand = this.term(of);
    const expr = this.located(at, () => castTo(operand.expr, type, name));
    const isSilent = isShorthand || ["array", "map", "struct"].includes(type.kind);
    const title = isSilent
      ? operand.title
      : `${name.toUpperCase()}(${operand.title} AS ${narrowName(type).toUpperCase()})`;
    return { expr, title };
  }
}

export const createChecker = (source: string, scope: Scope): Context =>
  new Checker(scope, { source, terms: new Map(), depth: 0 }, []);

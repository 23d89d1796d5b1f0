import { ReshapeError } from "../../types/errors.ts";
import { locate } from "../../types/lexer.ts";
import { type Limits, limitExceeded } from "../../types/limits.ts";
import { Tokens } from "../../types/tokens.ts";
import type { Grammar } from "./grammar.ts";
import { parsePredicate } from "./predicates.ts";
import { parsePostfix } from "./primary.ts";
import { balanced, operator, type Syntax } from "./syntax.ts";

/** From the loosest binding to the tightest: each spelling, with the operator's name. */
const LEVELS: readonly ReadonlyMap<string, string>[] = [
  {
    "=": "=",
    "==": "=",
    "!=": "!=",
    "<>": "!=",
    "<=>": "<=>",
    "<": "<",
    "<=": "<=",
    ">": ">",
    ">=": ">=",
    "!>": "<=",
    "!<": ">=",
  },
  { "+": "+", "-": "-", "||": "concat" },
  { "*": "*", "/": "/", "%": "%", DIV: "div" },
].map((level) => new Map(Object.entries(level)));

export function tooDeep(limits: Limits, source: string, at: number): ReshapeError {
  const { code, message } = limitExceeded(limits, "maxExpressionDepth", "Compute a part of it in an earlier step.");
  return new ReshapeError(code, locate(message, source, at));
}

/** Spark SQL's expressions, by recursive descent. */
export class Parser implements Grammar {
  readonly tokens: Tokens;
  private readonly limits: Limits;
  private depth = 0;

  constructor(source: string, limits: Limits) {
    if (source.length > limits.maxExpressionLength) {
      throw limitExceeded(limits, "maxExpressionLength", "Pass long values and lists in params.");
    }
    this.tokens = new Tokens(source);
    this.limits = limits;
  }

  expression(): Syntax {
    return this.nested(() => this.chain("OR", () => this.chain("AND", () => this.negation())));
  }

  value(level = 0): Syntax {
    if (level === LEVELS.length) return this.signed();
    let left = this.value(level + 1);
    for (;;) {
      const name = LEVELS[level].get(this.tokens.spelling());
      if (name === undefined) return left;
      left = operator(this.tokens.next().start, name, [left, this.value(level + 1)]);
    }
  }

  nested(parse: () => Syntax): Syntax {
    if (this.depth++ > this.limits.maxExpressionDepth) {
      throw tooDeep(this.limits, this.tokens.source, this.tokens.peek().start);
    }
    const syntax = parse();
    this.depth--;
    return syntax;
  }

  private chain(keyword: string, term: () => Syntax): Syntax {
    const terms = [term()];
    while (this.tokens.take(keyword)) terms.push(term());
    return balanced(keyword.toLowerCase(), terms);
  }

  private negation(): Syntax {
    const at = this.tokens.peek().start;
    if (!this.tokens.take("NOT") && !this.tokens.take("!")) return parsePredicate(this);
    return operator(at, "not", [this.nested(() => this.negation())]);
  }

  private signed(): Syntax {
    const sign = this.tokens.spelling();
    // The minus belongs to a number that follows it, or -2147483648 would not be an int.
    const isOperator = sign === "+" || (sign === "-" && this.tokens.peek(1).kind !== "number");
    if (!isOperator) return parsePostfix(this);
    const at = this.tokens.next().start;
    return operator(
      at,
      sign === "-" ? "negative" : "positive",
      [this.nested(() => this.signed())],
      ([a]) => `(${sign} ${a})`,
    );
  }
}

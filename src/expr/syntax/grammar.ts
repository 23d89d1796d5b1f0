import type { Tokens } from "../../types/tokens.ts";
import type { Syntax } from "./syntax.ts";

/** What the rules for the parts of an expression need from the parser. */
export interface Grammar {
  readonly tokens: Tokens;
  /** A whole expression, one level deeper. */
  expression(): Syntax;
  /** An expression that stops before AND, OR and predicates such as IN. */
  value(): Syntax;
  /** Runs `parse` one level deeper, within the limit on nesting. */
  nested(parse: () => Syntax): Syntax;
}

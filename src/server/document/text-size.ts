import { Lexer, Source, TokenKind } from "graphql";
import { type Limits, limitExceeded } from "../../types/limits.ts";

const OPENING = new Set([TokenKind.BRACE_L, TokenKind.BRACKET_L]);
const CLOSING = new Set([TokenKind.BRACE_R, TokenKind.BRACKET_R]);

/** Measures a query's text before the parser, which recurses, sees it. */
export function measureText(query: string, limits: Limits): { lines: number; tokens: number } {
  const tooLong = (): Error => limitExceeded(limits, "maxQueryTokens", "Pass large values as variables.");
  // Lines first: the lexer builds every comment of a run, and every line of a block string, in one call.
  let lines = 1;
  for (const lineEnd = /\r\n?|\n/g; lineEnd.test(query); ) if (++lines > limits.maxQueryTokens) throw tooLong();

  const lexer = new Lexer(new Source(query));
  let tokens = 0;
  let depth = 0;
  for (let token = lexer.advance(); token.kind !== TokenKind.EOF; token = lexer.advance()) {
    if (++tokens > limits.maxQueryTokens) throw tooLong();
    if (OPENING.has(token.kind) && ++depth > limits.maxNesting) throw limitExceeded(limits, "maxNesting");
    if (CLOSING.has(token.kind)) depth--;
    const isLongName = token.kind === TokenKind.NAME && token.value.length > limits.maxNameLength;
    if (isLongName) throw limitExceeded(limits, "maxNameLength");
  }
  return { lines, tokens };
}

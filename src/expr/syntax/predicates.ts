import { BOOLEAN, STRING } from "../../types/data-type.ts";
import { literal } from "../expr.ts";
import type { Grammar } from "./grammar.ts";
import { balanced, operator, type Syntax } from "./syntax.ts";

const AFTER_NOT = ["BETWEEN", "IN", "LIKE", "ILIKE", "RLIKE", "REGEXP"];

const negatedIf = (negate: boolean, syntax: Syntax): Syntax => (negate ? operator(syntax.at, "not", [syntax]) : syntax);

function parseIs(grammar: Grammar, subject: Syntax, at: number): Syntax {
  const { tokens } = grammar;
  const not = tokens.take("NOT");
  if (tokens.take("NULL") || tokens.take("UNKNOWN")) return operator(at, not ? "isnotnull" : "isnull", [subject]);
  if (tokens.take("DISTINCT", "FROM")) return negatedIf(!not, operator(at, "<=>", [subject, grammar.value()]));
  const truth = tokens.take("TRUE");
  if (!truth && !tokens.take("FALSE")) tokens.expected("NULL, TRUE, FALSE or DISTINCT FROM");
  return negatedIf(not, operator(at, "<=>", [subject, { kind: "literal", at, literal: literal(truth, BOOLEAN) }]));
}

function parseList(grammar: Grammar): Syntax[] {
  const { tokens } = grammar;
  tokens.expect("(");
  const items = tokens.list(() => grammar.expression());
  tokens.expect(")");
  return items;
}

function parseLike(grammar: Grammar, subject: Syntax, at: number, name: string, not: boolean): Syntax {
  const { tokens } = grammar;
  if (["ANY", "SOME", "ALL"].includes(tokens.spelling()) && tokens.spelling(1) === "(") {
    const all = tokens.next().text.toUpperCase() === "ALL";
    const tests = parseList(grammar).map((pattern) => negatedIf(not, operator(pattern.at, name, [subject, pattern])));
    return balanced(all ? "and" : "or", tests);
  }
  const args = [subject, grammar.value()];
  if (tokens.sees("ESCAPE") && tokens.peek(1).kind === "string") {
    tokens.next();
    const { start, text } = tokens.next();
    args.push({ kind: "literal", at: start, literal: literal(text, STRING) });
  }
  return negatedIf(not, operator(at, name, args));
}

/** A value, and any test of it: IS, BETWEEN, IN, LIKE. */
export function parsePredicate(grammar: Grammar): Syntax {
  const { tokens } = grammar;
  const subject = grammar.value();
  const at = tokens.peek().start;
  if (tokens.take("IS")) return parseIs(grammar, subject, at);
  const not = AFTER_NOT.includes(tokens.spelling(1)) && tokens.take("NOT");
  if (!AFTER_NOT.includes(tokens.spelling())) return subject;
  const keyword = tokens.next().text.toLowerCase();
  if (keyword === "like" || keyword === "ilike") return parseLike(grammar, subject, at, keyword, not);
  if (keyword === "in") {
    const candidates = tokens.sees(":") ? [grammar.value()] : parseList(grammar);
    return negatedIf(not, operator(at, "in", [subject, ...candidates]));
  }
  const operand = grammar.value();
  if (keyword !== "between") {
    return negatedIf(
      not,
      operator(at, "regexp_like", [subject, operand], ([a, b]) => `RLIKE(${a}, ${b})`),
    );
  }
  tokens.expect("AND");
  return negatedIf(not, operator(at, "between", [subject, operand, grammar.value()]));
}

import { readType } from "../../types/parse-type.ts";
import type { Tokens } from "../../types/tokens.ts";
import { literalText } from "../typing/arguments.ts";
import { parseArgument, parseCall } from "./calls.ts";
import type { Grammar } from "./grammar.ts";
import { parseInterval } from "./intervals.ts";
import { parseLiteral } from "./literals.ts";
import { type Excepted, operator, type Syntax } from "./syntax.ts";

function parseCase(grammar: Grammar, at: number): Syntax {
  const { tokens } = grammar;
  const subject = tokens.sees("WHEN") ? undefined : grammar.expression();
  const args: Syntax[] = [];
  do {
    tokens.expect("WHEN");
    const test = grammar.expression();
    tokens.expect("THEN");
    args.push(subject ? operator(test.at, "=", [subject, test]) : test, grammar.expression());
  } while (tokens.sees("WHEN"));
  if (tokens.take("ELSE")) args.push(grammar.expression());
  tokens.expect("END");
  return operator(at, "case", args);
}

function parseStar(tokens: Tokens, at: number, of?: Syntax): Syntax {
  if (!tokens.take("EXCEPT", "(")) return { kind: "star", at, of, except: [] };
  const except = tokens.list((): Excepted => {
    const start = tokens.peek().start;
    const path = [tokens.name()];
    while (tokens.take(".")) path.push(tokens.name());
    return { at: start, path };
  });
  tokens.expect(")");
  return { kind: "star", at, of, except };
}

function parseParenthesised(grammar: Grammar, at: number): Syntax {
  const { tokens } = grammar;
  if (tokens.sees("SELECT") && tokens.seesName(1)) tokens.fail("Subqueries are not supported. Use a join step.");
  const items = tokens.list(() => parseArgument(grammar));
  tokens.expect(")");
  if (items.length === 1) return items[0];
  return operator(at, "struct", items, (titles, labels) => {
    const fields = titles.map((title, i) => `${labels[i] ?? `col${i + 1}`}, ${title}`);
    return `named_struct(${fields.join(", ")})`;
  });
}

/** Keywords are not reserved, so `case` is a column's name when no operand can follow. */
function seesCase(tokens: Tokens): boolean {
  const { kind, text } = tokens.peek(1);
  return tokens.sees("CASE") && kind !== "end" && (kind !== "symbol" || "(-+:!".includes(text));
}

function parsePrimary(grammar: Grammar): Syntax {
  const { tokens } = grammar;
  const at = tokens.peek().start;
  const literal = parseLiteral(tokens);
  if (literal) return { kind: "literal", at, literal };
  const interval = parseInterval(tokens);
  if (interval) return interval;
  if (tokens.take("(")) return parseParenthesised(grammar, at);
  if (tokens.take("*")) return parseStar(tokens, at);
  if (tokens.take(":")) return { kind: "param", at, name: tokens.name("a parameter's name") };
  if (seesCase(tokens) && tokens.take("CASE")) return parseCase(grammar, at);
  const name = tokens.name("an expression");
  return tokens.take("(") ? parseCall(grammar, name, at) : { kind: "name", at, name };
}

/** An operand, with any `.field`, `[index]` and `::type` after it. */
export function parsePostfix(grammar: Grammar): Syntax {
  const { tokens } = grammar;
  let of = parsePrimary(grammar);
  for (;;) {
    const at = tokens.peek().start;
    if (tokens.take(".", "*")) return parseStar(tokens, at, of);
    if (tokens.take(".")) of = { kind: "member", at: tokens.peek().start, of, name: tokens.name("a field's name") };
    else if (tokens.take("::")) of = { kind: "cast", at, of, type: readType(tokens), name: "cast" };
    else if (tokens.take("[")) {
      const key = grammar.expression();
      const name = key.kind === "literal" ? literalText(key.literal) : undefined;
      of =
        name === undefined
          ? operator(at, "index", [of, key])
          : { kind: "member", at: key.at, of, name, inBrackets: true };
      tokens.expect("]");
    } else return of;
  }
}

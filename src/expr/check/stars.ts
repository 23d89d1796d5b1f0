import { STRING, typeName } from "../../types/data-type.ts";
import { quoted } from "../../types/errors.ts";
import { findByName, unknownName } from "../../types/names.ts";
import { type Expr, literal, type NamedExpr, namedRef } from "../expr.ts";
import type { Excepted, SyntaxOf } from "../syntax/syntax.ts";
import { call, fieldOf } from "./build.ts";
import type { Context } from "./term.ts";

function fieldsOf(context: Context, expr: Expr, at: number): NamedExpr[] {
  if (expr.type.kind === "struct") return expr.type.fields.map(({ name }, i) => ({ name, expr: fieldOf(expr, i) }));
  return context.fail(`Only a struct has fields, and this is ${typeName(expr.type)}.`, at);
}

function without(context: Context, what: string, items: NamedExpr[], except: readonly Excepted[]): NamedExpr[] {
  const targets = except.map(({ path: [name], at }) => {
    const names = items.map((item) => item.name);
    return findByName(items, name) ?? context.fail(unknownName(what, name, names), at);
  });
  return items.flatMap((item) => {
    const inner = except.filter((_, i) => targets[i] === item).map(({ path, at }) => ({ path: path.slice(1), at }));
    if (inner.length === 0) return [item];
    if (inner.some(({ path }) => path.length === 0)) {
      return inner.length === 1 ? [] : context.fail(`EXCEPT names ${quoted(item.name)} twice.`, inner[1].at);
    }
    const kept = without(context, "field", fieldsOf(context, item.expr, inner[0].at), inner);
    const args = kept.flatMap(({ name, expr }) => [literal(name, STRING), expr]);
    return [{ name: item.name, expr: call("named_struct", args) }];
  });
}

/** The columns that `*` stands for, or the fields that `struct.*` does. */
export function expandStar(context: Context, { of, except, at }: SyntaxOf<"star">): NamedExpr[] {
  if (of) return without(context, "field", fieldsOf(context, context.term(of).expr, at), except);
  const columns = context.scope.columns.map(namedRef);
  return without(context, "column", columns, except);
}

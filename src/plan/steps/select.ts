import { checkSelectItem, type SelectItem } from "../../expr/check/items.ts";
import { columnRef, columnsUsed, type Expr, type NamedExpr, namedRef } from "../../expr/expr.ts";
import type { Field } from "../../types/data-type.ts";
import { badTransform } from "../../types/errors.ts";
import { Grouping } from "../grouping.ts";
import { LateralAliases } from "../lateral-aliases.ts";
import type { Frame, PlanNode } from "../plan.ts";
import { checkWidth, compute, distinctlyNamed, type Planning } from "../planning.ts";
import { generate } from "./explode.ts";

const hasStar = (text: string): boolean => /(^|[(,])\s*\*/.test(text.replace(/\bcount\s*\(\s*\*/gi, ""));

const fieldsOf = (item: SelectItem): readonly Field[] =>
  item.kind === "generator" ? item.fields : item.columns.map(({ name, expr }) => ({ name, type: expr.type }));

const exprsOf = (item: SelectItem): Expr[] =>
  item.kind === "generator" ? [item.source] : item.columns.map(({ expr }) => expr);

/** Computes checked items over the rows of `input`, each after those whose names it reads. */
function computeItems(
  input: PlanNode,
  items: readonly SelectItem[],
  aliases: LateralAliases,
  planning: Planning,
): Frame {
  const read = new Set(items.flatMap(exprsOf).flatMap(columnsUsed));
  const plain = items.flatMap((item) => (item.kind === "columns" ? item.columns : []));
  // These go below the generators, and so are computed once for all the rows that one row makes.
  const independent = plain.filter(({ expr }) => !aliases.areReadBy(expr));
  const first = compute(input, independent, planning);
  const computed = new Map(first.columns.map((column, i) => [independent[i], namedRef(column)]));
  let { node } = first;

  const resultsOf = (item: SelectItem): NamedExpr[] => {
    if (item.kind === "columns") return item.columns.map((column) => computed.get(column) ?? column);
    planning.countStep();
    const generated = generate(node, item, planning);
    node = generated.node;
    return generated.columns.map(namedRef);
  };
  const offered = ({ name, expr }: NamedExpr): NamedExpr => {
    const column = aliases.columnFor(name);
    if (!column || !read.delete(column.id)) return { name, expr };
    planning.countStep();
    node = { kind: "project", input: node, computed: [{ column, expr }] };
    return { name, expr: columnRef(column) };
  };
  const results = items.flatMap((item) => resultsOf(item).map(offered));
  return compute(node, results, planning);
}

/** The keys of `grouping`, then the items. As in Spark, an aggregate without keys makes the whole table one group. */
export function selectIn(
  grouping: Grouping,
  texts: readonly string[],
  planning: Planning,
  isAlwaysGrouped = false,
): Frame {
  checkWidth(planning, texts);
  const { input } = grouping;
  const aliases = new LateralAliases(input.columns, planning);
  for (const key of grouping.keys) aliases.declare(key);
  const scope = grouping.scope((call) => aliases.checkUnused(call));
  const checked = texts.map((text) => {
    // A star stands for the input's columns alone.
    const item = checkSelectItem(text, hasStar(text) ? scope : { ...scope, columns: aliases.visible });
    for (const field of fieldsOf(item)) aliases.declare(field);
    checkWidth(planning, aliases.visible.slice(input.columns.length));
    return item;
  });
  const isGrouped = isAlwaysGrouped || grouping.hasAggregates;
  const keys: SelectItem = { kind: "columns", columns: grouping.keys.map(namedRef) };
  const items = isGrouped ? [keys, ...checked.map((item) => grouping.regroup(item))] : checked;
  const { node, columns } = computeItems(isGrouped ? grouping.node() : input.node, items, aliases, planning);
  return { node, columns: distinctlyNamed(columns, "Name one of them with AS.") };
}

export function select(frame: Frame, texts: readonly string[], planning: Planning): Frame {
  if (texts.length === 0) throw badTransform("Select at least one column.");
  return selectIn(Grouping.by(frame, [], planning), texts, planning);
}

import { checkSelectItem, type SelectItem } from "../../expr/check/items.ts";
import { badTransform } from "../../types/errors.ts";
import { Grouping } from "../grouping.ts";
import { LateralAliases } from "../lateral-aliases.ts";
import type { Frame, PlanNode } from "../plan.ts";
import { checkWidth, compute, distinctlyNamed, type Planning } from "../planning.ts";
import { explodeNode } from "./explode.ts";
import { partsOf } from "./spread.ts";

export type Generator = Extract<SelectItem, { kind: "generator" }>;

/** The rows and columns of `explode`, `inline` and their kin. */
export function generate(input: PlanNode, generator: Generator, planning: Planning): Frame {
  const source = compute(
    input,
    [{ name: generator.names[generator.names.length - 1], expr: generator.source }],
    planning,
  );
  const exploded = explodeNode(source.node, source.columns[0], generator.outer, planning);
  const { node, columns } = generator.inline
    ? compute(exploded, partsOf(exploded.outputs[0], undefined), planning)
    : { node: exploded, columns: exploded.outputs };
  const outputs = generator.position ? [exploded.position, ...columns] : columns;
  return { node, columns: outputs.map((column, i) => ({ ...column, name: generator.names[i] })) };
}

const hasStar = (text: string): boolean => /(^|[(,])\s*\*/.test(text.replace(/\bcount\s*\(\s*\*/gi, ""));

export function select(frame: Frame, texts: readonly string[], planning: Planning): Frame {
  if (texts.length === 0) throw badTransform("Select at least one column.");
  checkWidth(planning, texts);
  // As in Spark, an aggregate makes the whole table one group.
  const grouping = new Grouping(frame, [], planning);
  const lateral = new LateralAliases(frame.columns, planning);
  const scope = grouping.scope((call) => lateral.checkUnused(call));
  const items = texts.map((text) => {
    // A star stands for the input's columns alone.
    const item = checkSelectItem(text, hasStar(text) ? scope : { ...scope, columns: lateral.visible });
    lateral.declare(item);
    checkWidth(planning, lateral.visible.slice(frame.columns.length));
    return item;
  });
  const isGrouped = grouping.hasAggregates;
  const finished = isGrouped ? items.map((item) => grouping.regroup(item)) : items;
  const plain = finished.flatMap((item) => (item.kind === "columns" ? item.columns : []));
  const readers = finished.flatMap((item) =>
    item.kind === "columns" ? item.columns.map(({ expr }) => expr) : item.source,
  );
  const resolved = lateral.resolve(isGrouped ? grouping.node() : frame.node, plain, readers);
  const projected = compute(resolved.node, resolved.items, planning);

  let { node } = projected;
  let taken = 0;
  const columns = finished.flatMap((item) => {
    if (item.kind === "columns") {
      taken += item.columns.length;
      return projected.columns.slice(taken - item.columns.length, taken);
    }
    planning.countStep();
    const generated = generate(node, item, planning);
    node = generated.node;
    return generated.columns;
  });
  return { node, columns: distinctlyNamed(columns, "Name one of them with AS.") };
}

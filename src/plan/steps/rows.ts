import { checkPredicate, checkSortItem } from "../../expr/check/items.ts";
import { namedRef } from "../../expr/expr.ts";
import { containsType } from "../../types/data-type.ts";
import { badTransform, quoted } from "../../types/errors.ts";
import { Grouping } from "../grouping.ts";
import { checkOver } from "../having.ts";
import type { Frame } from "../plan.ts";
import { checkWidth, compute, type Planning } from "../planning.ts";

// Steps that choose and order rows, and change no columns.

export function where(frame: Frame, text: string, planning: Planning): Frame {
  const { node, items } = checkOver(frame, planning, (scope) => [{ expr: checkPredicate(text, scope) }]);
  return { ...frame, node: { kind: "filter", input: node, predicate: items[0].expr } };
}

export function orderBy(frame: Frame, texts: readonly string[], planning: Planning): Frame {
  if (texts.length === 0) return frame;
  checkWidth(planning, texts);
  const { node: input, items } = checkOver(frame, planning, (scope) => texts.map((text) => checkSortItem(text, scope)));
  if (items.some(({ expr }) => expr.kind === "literal")) {
    planning.warn("An orderBy key is a constant, so it orders nothing. Name a column, without quotes around it.");
  }
  const named = items.map(({ expr }, i) => {
    const column = expr.kind === "column" && frame.columns.find(({ id }) => id === expr.id);
    return { name: column ? column.name : `sort key ${i + 1}`, expr };
  });
  const { node, columns } = compute(input, named, planning);
  const keys = items.map(({ descending, nullsFirst }, i) => ({ column: columns[i], descending, nullsFirst }));
  return { ...frame, node: { kind: "sort", input: node, keys } };
}

export function limit(frame: Frame, count: number): Frame {
  if (count < 0) throw badTransform(`The limit must be 0 or more, not ${count}.`);
  return { ...frame, node: { kind: "limit", input: frame.node, count } };
}

export function distinct(frame: Frame, wanted: boolean, planning: Planning): Frame {
  if (!wanted) return frame;
  const map = frame.columns.find(({ type }) => containsType(type, ({ kind }) => kind === "map"));
  if (map) {
    throw badTransform(
      `As in Spark, rows that hold a map cannot be compared, and ${quoted(map.name)} does. Drop it, or use groupBy.`,
    );
  }
  const keys = frame.columns.map(namedRef);
  const grouping = Grouping.by(frame, keys, planning);
  return { node: grouping.node(), columns: grouping.keys };
}

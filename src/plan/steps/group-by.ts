import { checkSelectItem, type SelectItem } from "../../expr/check/items.ts";
import type { NamedExpr } from "../../expr/expr.ts";
import { badTransform } from "../../types/errors.ts";
import { Grouping } from "../grouping.ts";
import type { Frame } from "../plan.ts";
import { checkWidth, type Optional, type Planning, scopeOf } from "../planning.ts";
import { selectIn } from "./select.ts";

export interface GroupBy {
  readonly keys?: Optional<readonly string[]>;
  readonly aggregates?: Optional<readonly string[]>;
}

export function plainColumns(item: SelectItem): readonly NamedExpr[] {
  if (item.kind === "columns") return item.columns;
  throw badTransform("A generator such as explode cannot be used here. Give it a step of its own.");
}

export function groupingBy(frame: Frame, texts: Optional<readonly string[]>, planning: Planning): Grouping {
  checkWidth(planning, texts ?? []);
  const keys = (texts ?? []).flatMap((text) => plainColumns(checkSelectItem(text, scopeOf(frame, planning))));
  return Grouping.by(frame, keys, planning);
}

export function groupBy(frame: Frame, { keys, aggregates }: GroupBy, planning: Planning): Frame {
  if (!keys?.length && !aggregates?.length) throw badTransform("Give `keys`, `aggregates` or both.");
  const grouped = selectIn(groupingBy(frame, keys, planning), aggregates ?? [], planning, true);
  return { ...grouped, ungrouped: frame.columns };
}

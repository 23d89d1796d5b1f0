import { checkSelectItem } from "../../expr/check/items.ts";
import { badTransform } from "../../types/errors.ts";
import { findByName } from "../../types/names.ts";
import type { Frame } from "../plan.ts";
import { compute, distinctlyNamed, type Planning, replaced, scopeOf } from "../planning.ts";
import { generate } from "./explode.ts";

export interface WithColumn {
  readonly name: string;
  readonly expr: string;
}

export function withColumn(frame: Frame, { name, expr }: WithColumn, planning: Planning): Frame {
  const item = checkSelectItem(expr, scopeOf(frame, planning));
  const count = item.kind === "generator" ? item.fields.length : item.columns.length;
  if (count !== 1) throw badTransform(`This expression gives ${count} columns, not one. Use it in a select step.`);
  const { node, columns: result } =
    item.kind === "generator"
      ? generate(frame.node, { ...item, fields: [{ ...item.fields[0], name }] }, planning)
      : compute(frame.node, [{ name, expr: item.columns[0].expr }], planning);
  const old = findByName(frame.columns, name);
  const columns = old ? replaced(frame.columns, old, result) : [...frame.columns, ...result];
  return { node, columns: distinctlyNamed(columns, "Choose another name.") };
}

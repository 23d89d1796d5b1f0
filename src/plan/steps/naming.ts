import { badTransform } from "../../types/errors.ts";
import { columnOf } from "../operand.ts";
import type { Frame } from "../plan.ts";
import { checkWidth, distinctlyNamed, type Planning, replaced } from "../planning.ts";

// Steps that change which columns are seen, and no rows.

export interface Rename {
  readonly column: string;
  readonly as: string;
}

export function rename(frame: Frame, { column, as }: Rename): Frame {
  const old = columnOf(frame, column);
  const columns = replaced(frame.columns, old, [{ ...old, name: as }]);
  return { ...frame, columns: distinctlyNamed(columns, "Drop or rename the other one first.") };
}

export function drop(frame: Frame, names: readonly string[], planning: Planning): Frame {
  checkWidth(planning, names);
  const dropped = new Set(names.map((name) => columnOf(frame, name)));
  if (dropped.size === frame.columns.length) throw badTransform("Keep at least one column.");
  return { ...frame, columns: frame.columns.filter((column) => !dropped.has(column)) };
}

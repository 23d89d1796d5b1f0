import { call, fieldOf } from "../../expr/check/build.ts";
import { type Column, columnRef, literal, type NamedExpr } from "../../expr/expr.ts";
import { INT, typeName } from "../../types/data-type.ts";
import { badTransform, quoted } from "../../types/errors.ts";
import { operandOf, placed } from "../operand.ts";
import type { Frame } from "../plan.ts";
import { checkWidth, compute, distinctlyNamed, type Optional, type Planning } from "../planning.ts";

export interface Spread {
  readonly column: string;
  readonly into?: Optional<readonly string[]>;
}

export function partsOf(source: Column, into: Optional<readonly string[]>): NamedExpr[] {
  const { name, type } = source;
  if (type.kind === "array") {
    if (!into?.length)
      throw badTransform(`The column ${quoted(name)} is an array, so name its elements: into: ["first", "second"].`);
    return into.map((part, i) => ({ name: part, expr: call("get", [columnRef(source), literal(i, INT)]) }));
  }
  if (type.kind !== "struct") {
    throw badTransform(`The column ${quoted(name)} is ${typeName(type)}, and only an array or a struct spreads.`);
  }
  if (into && into.length !== type.fields.length) {
    throw badTransform(
      `The column ${quoted(name)} has ${type.fields.length} fields, and \`into\` names ${into.length}.`,
    );
  }
  return type.fields.map((field, i) => ({ name: into?.[i] ?? field.name, expr: fieldOf(columnRef(source), i) }));
}

export function spread(frame: Frame, { column, into }: Spread, planning: Planning): Frame {
  checkWidth(planning, into ?? []);
  const operand = operandOf(frame, column, planning);
  const { node, columns } = compute(operand.node, partsOf(operand.source, into), planning);
  return {
    node,
    columns: distinctlyNamed(
      placed(operand, columns),
      "Drop or rename the other one first, or name the new columns with `into`.",
    ),
  };
}

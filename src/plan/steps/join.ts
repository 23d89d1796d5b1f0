import { castTo, commonType } from "../../expr/check/build.ts";
import { columnRef } from "../../expr/expr.ts";
import { isOrderable, structOf, typeName } from "../../types/data-type.ts";
import { badTransform, quoted } from "../../types/errors.ts";
import { columnOf, operandOf, placed } from "../operand.ts";
import type { Frame } from "../plan.ts";
import { distinctlyNamed, type Optional, type Planning } from "../planning.ts";

export interface Join {
  readonly table: string;
  readonly column: string;
  readonly on: string;
  readonly as?: Optional<string>;
  readonly outer?: Optional<boolean>;
}

export function join(frame: Frame, { table, column, on, as, outer }: Join, planning: Planning): Frame {
  const operand = operandOf(frame, column, planning);
  const own = operand.source;
  const right = planning.open(table);
  const other = columnOf(right, on);
  const type = commonType(own.type, other.type);
  if (!type || !isOrderable(type)) {
    const advice = own.type.kind === "array" ? " Explode it first." : "";
    throw badTransform(
      `The column ${quoted(own.name)} is ${typeName(own.type)}, which cannot be matched with ${quoted(other.name)}, ${typeName(other.type)}.${advice}`,
    );
  }
  const output = planning.newColumn(as ?? own.name, structOf(right.columns.map(({ name, type }) => ({ name, type }))));
  return {
    node: {
      kind: "join",
      input: operand.node,
      inputKey: castTo(columnRef(own), type),
      right: right.node,
      rightKey: castTo(columnRef(other), type),
      outer: outer ?? false,
      output,
      fields: right.columns,
    },
    columns: distinctlyNamed(placed(operand, [output], typeof as === "string"), "Choose another name for `as`."),
  };
}

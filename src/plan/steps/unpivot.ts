import { call, castTo, commonType } from "../../expr/check/build.ts";
import type { Generation } from "../../expr/definition.ts";
import { type Column, columnRef, literal } from "../../expr/expr.ts";
import { type DataType, STRING, typeName } from "../../types/data-type.ts";
import { badTransform, quoted } from "../../types/errors.ts";
import { columnOf } from "../operand.ts";
import type { Frame } from "../plan.ts";
import { checkWidth, distinctlyNamed, type Optional, type Planning } from "../planning.ts";
import { generate } from "./explode.ts";

export interface Unpivot {
  readonly columns: readonly string[];
  readonly as?: Optional<readonly string[]>;
}

function sharedType([first, ...others]: readonly Column[]): DataType {
  return others.reduce((type, column) => {
    // Elsewhere a string takes on the other side's type, but not here.
    const isMixed =
      [type, column.type].every(({ kind }) => kind !== "void") &&
      (type.kind === "string") !== (column.type.kind === "string");
    const common = isMixed ? undefined : commonType(type, column.type);
    if (common) return common;
    throw badTransform(
      `The column ${quoted(column.name)} is ${typeName(column.type)} and those before it are ${typeName(type)}. Cast them to one type first.`,
    );
  }, first.type);
}

export function unpivot(frame: Frame, input: Unpivot, planning: Planning): Frame {
  const names = input.as ?? ["key", "value"];
  if (names.length !== 2) throw badTransform("`as` takes two names: one for the column's name, one for its value.");
  if (input.columns.length === 0) throw badTransform("List in `columns` the columns that become rows.");
  checkWidth(planning, input.columns);
  const sources = input.columns.map((name) => columnOf(frame, name));
  const type = sharedType(sources);
  const text = (value: string) => literal(value, STRING);
  const pairs = sources.map((source, i) =>
    call("named_struct", [text("key"), text(input.columns[i]), text("value"), castTo(columnRef(source), type)]),
  );
  const generator: Generation = {
    source: call("array", pairs),
    outer: false,
    position: false,
    inline: true,
    fields: [STRING, type].map((each, i) => ({ name: names[i], type: each })),
  };
  const { node, columns } = generate(frame.node, generator, planning);
  const kept = frame.columns.filter((column) => !sources.includes(column));
  return { node, columns: distinctlyNamed([...kept, ...columns], 'Name the new columns: as: ["name", "amount"].') };
}

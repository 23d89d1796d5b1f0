import type { Generation } from "../../expr/definition.ts";
import type { Column } from "../../expr/expr.ts";
import { explodedFields } from "../../expr/functions/generators.ts";
import { type Field, INT, typeName } from "../../types/data-type.ts";
import { badTransform, quoted } from "../../types/errors.ts";
import { operandOf, placed } from "../operand.ts";
import type { Explode as ExplodeNode, Frame, PlanNode } from "../plan.ts";
import { compute, distinctlyNamed, type Optional, type Planning } from "../planning.ts";
import { partsOf } from "./spread.ts";

export interface Explode {
  readonly column: string;
  readonly as?: Optional<readonly string[]>;
  readonly position?: Optional<string>;
  readonly outer?: Optional<boolean>;
}

function outputsOf({ name, type }: Column): Field[] {
  const fields = explodedFields(type, name);
  if (fields) return fields;
  const advice: Partial<Record<string, string>> = {
    string: ` Split it first, as in split: {column: ${quoted(name)}, separator: ","}, or read JSON in it with from_json.`,
    struct: " Use spread to make columns of its fields, or declare it a map in the config file.",
  };
  throw badTransform(
    `The column ${quoted(name)} is ${typeName(type)}, and only an array or a map explodes.${advice[type.kind] ?? ""}`,
  );
}

function explodeNode(input: PlanNode, source: Column, outer: boolean, planning: Planning): ExplodeNode {
  const outputs = outputsOf(source).map(({ name, type }) => planning.newColumn(name, type));
  return { kind: "explode", input, source, outer, position: planning.newColumn("pos", INT), outputs };
}

/** The rows and columns of a generator in an expression: `explode`, `inline` and their kin. */
export function generate(input: PlanNode, generation: Generation, planning: Planning): Frame {
  const { fields, source: expr, outer, inline, position } = generation;
  const source = compute(input, [{ name: fields.at(-1)?.name ?? "col", expr }], planning);
  const exploded = explodeNode(source.node, source.columns[0], outer, planning);
  const { node, columns } = inline
    ? compute(exploded, partsOf(exploded.outputs[0], undefined), planning)
    : { node: exploded, columns: exploded.outputs };
  const outputs = position ? [exploded.position, ...columns] : columns;
  return { node, columns: outputs.map((column, i) => ({ ...column, name: fields[i].name })) };
}

export function explode(frame: Frame, { column, as, position, outer }: Explode, planning: Planning): Frame {
  const operand = operandOf(frame, column, planning);
  const { source } = operand;
  const node = explodeNode(operand.node, source, outer ?? false, planning);
  const { outputs } = node;
  if (as && as.length !== outputs.length) {
    const wanted = outputs.length === 1 ? "one name" : "two names, for the key and the value";
    throw badTransform(`Exploding ${typeName(source.type)} takes ${wanted} in \`as\`, not ${as.length}.`);
  }
  const fresh = [
    ...(typeof position === "string" ? [{ ...node.position, name: position }] : []),
    ...outputs.map((output, i) => ({ ...output, name: as?.[i] ?? output.name })),
  ];
  const names = JSON.stringify(outputs.length === 1 ? ["item"] : ["k", "v"]);
  const advice = `Name the new columns: steps: [{explode: {column: ${quoted(column)}, as: ${names}${position ? ', position: "i"' : ""}}}].`;
  return { node, columns: distinctlyNamed(placed(operand, fresh, Boolean(as)), advice) };
}

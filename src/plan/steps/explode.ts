import type { Column } from "../../expr/expr.ts";
import { type Field, INT, STRING, typeName, VARIANT } from "../../types/data-type.ts";
import { badTransform, quoted } from "../../types/errors.ts";
import { operandOf, placed } from "../operand.ts";
import type { Explode as ExplodeNode, Frame, PlanNode } from "../plan.ts";
import { distinctlyNamed, type Optional, type Planning } from "../planning.ts";

export interface Explode {
  readonly column: string;
  readonly as?: Optional<readonly string[]>;
  readonly position?: Optional<string>;
  readonly outer?: Optional<boolean>;
}

function outputsOf({ name, type }: Column): Field[] {
  if (type.kind === "array") return [{ name, type: type.element }];
  if (type.kind === "map" || type.kind === "variant") {
    return [
      { name: "key", type: type.kind === "map" ? type.key : STRING },
      { name: "value", type: type.kind === "map" ? type.value : VARIANT },
    ];
  }
  const advice: Partial<Record<string, string>> = {
    string: ` Split it first, as in split: {column: ${quoted(name)}, separator: ","}, or read JSON in it with from_json.`,
    struct: " Use spread to make columns of its fields, or declare it a map in the config file.",
  };
  throw badTransform(
    `The column ${quoted(name)} is ${typeName(type)}, and only an array or a map explodes.${advice[type.kind] ?? ""}`,
  );
}

export function explodeNode(input: PlanNode, source: Column, outer: boolean, planning: Planning): ExplodeNode {
  const outputs = outputsOf(source).map(({ name, type }) => planning.newColumn(name, type));
  return { kind: "explode", input, source, outer, position: planning.newColumn("pos", INT), outputs };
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

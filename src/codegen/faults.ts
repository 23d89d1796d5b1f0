import { relative } from "node:path";
import { type ASTNode, type FieldNode, getLocation, Kind } from "graphql";

/** The planner starts a message with the argument at fault, as in `steps[2].groupBy: `. */
const PLACE = /^(\w+)(?:\[(\d+)\])?[.:]/;

/** The argument or step that an error in planning a field is about, or else the field. */
function faultyNode(field: FieldNode, message: string): ASTNode {
  const [, name, index] = PLACE.exec(message) ?? [];
  const argument = field.arguments?.find((candidate) => candidate.name.value === name);
  const item = argument?.value.kind === Kind.LIST ? argument.value.values[Number(index)] : undefined;
  return item ?? argument ?? field;
}

/** `file:line:column: message`, which terminals and editors make a link of. */
export function locatedFault(field: FieldNode, message: string): string {
  const { loc } = faultyNode(field, message);
  if (!loc) return message;
  const { line, column } = getLocation(loc.source, loc.start);
  return `${relative(".", loc.source.name)}:${line}:${column}: ${message}`;
}

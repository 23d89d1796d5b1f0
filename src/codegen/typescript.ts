import type { DataType, PrimitiveKind } from "../types/data-type.ts";

/** Each type as JSON holds it: integers from 2^53, `NaN` and the infinities are strings. */
const PRIMITIVES: Readonly<Record<PrimitiveKind, string>> = {
  void: "null",
  boolean: "boolean",
  int: "number",
  bigint: "number | string",
  double: "number | 'NaN' | 'Infinity' | '-Infinity'",
  string: "string",
  binary: "string",
  date: "string",
  timestamp: "string",
  variant: "unknown",
};

/** The TypeScript types of our scalars, as the `scalars` option takes them. */
export const scalarTypes = (prefix: string): Record<string, string> => ({
  [`${prefix}JSON`]: PRIMITIVES.variant,
  [`${prefix}BigInt`]: PRIMITIVES.bigint,
  [`${prefix}Date`]: PRIMITIVES.date,
  [`${prefix}Timestamp`]: PRIMITIVES.timestamp,
});

const propertyName = (name: string): string => (/^[A-Za-z_]\w*$/.test(name) ? name : JSON.stringify(name));

/** The TypeScript type of a value that is not null. */
export function typeScriptOf(type: DataType, immutable: boolean): string {
  const member = (inner: DataType): string =>
    typeScriptOf(inner, immutable) + (inner.kind === "void" || inner.kind === "variant" ? "" : " | null");
  const modifier = immutable ? "readonly " : "";
  if (type.kind === "array") return `${immutable ? "ReadonlyArray" : "Array"}<${member(type.element)}>`;
  if (type.kind === "map") return `{ ${modifier}[key: string]: ${member(type.value)} }`;
  if (type.kind !== "struct") return PRIMITIVES[type.kind];
  const properties = type.fields.map((field) => `${modifier}${propertyName(field.name)}: ${member(field.type)}`);
  return properties.length > 0 ? `{ ${properties.join(", ")} }` : "Record<string, never>";
}

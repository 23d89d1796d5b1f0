import { arrayOf, type DataType, mapOf, type StructType, structOf, VARIANT } from "../../types/data-type.ts";

const sameNames = (a: StructType, b: StructType): boolean =>
  a.fields.length === b.fields.length && a.fields.every(({ name }, i) => name === b.fields[i].name);

/** A type that describes the values of both: what they agree on, and `variant` wherever they differ. */
export function sharedType(a: DataType, b: DataType): DataType {
  if (a.kind === "void" || b.kind === "void") return a.kind === "void" ? b : a;
  if (a.kind === "array" && b.kind === "array") return arrayOf(sharedType(a.element, b.element));
  if (a.kind === "map" && b.kind === "map") return mapOf(a.key, sharedType(a.value, b.value));
  if (a.kind !== "struct" || b.kind !== "struct") return a.kind === b.kind ? a : VARIANT;
  if (!sameNames(a, b)) return VARIANT;
  return structOf(a.fields.map(({ name, type }, i) => ({ name, type: sharedType(type, b.fields[i].type) })));
}

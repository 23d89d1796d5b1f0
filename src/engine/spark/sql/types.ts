import { arrayOf, type DataType, INT, mapOf, structOf } from "../../../types/data-type.ts";
import { isSmallInt, narrowName } from "../../../types/narrow-type.ts";

// In Spark, a column is called c and its id, and a struct's field f and its position. So the names that a client
// chooses stay out of the SQL, and may repeat or differ only in case.

export const columnName = ({ id }: { readonly id: number }): string => `c${id}`;

export const fieldName = (position: number): string => `f${position}`;

export const identifier = (name: string): string => `\`${name.replaceAll("`", "``")}\``;

/** `type` with each part that has no parts of its own replaced. */
export function withLeaves(type: DataType, change: (leaf: DataType) => DataType): DataType {
  if (type.kind === "array") return arrayOf(withLeaves(type.element, change));
  if (type.kind === "map") return mapOf(withLeaves(type.key, change), withLeaves(type.value, change));
  if (type.kind !== "struct") return change(type);
  return structOf(type.fields.map((field) => ({ name: field.name, type: withLeaves(field.type, change) })));
}

function print(type: DataType, spell: (position: number, name: string) => string): string {
  if (type.kind === "array") return `ARRAY<${print(type.element, spell)}>`;
  if (type.kind === "map") return `MAP<${print(type.key, spell)}, ${print(type.value, spell)}>`;
  if (type.kind !== "struct") return narrowName(type).toUpperCase();
  const fields = type.fields.map((field, i) => `${spell(i, field.name)}: ${print(field.type, spell)}`);
  // Without the space, `<>` would be read as one operator.
  return `STRUCT<${fields.join(", ") || " "}>`;
}

/** The type with its fields under their own names, which JSON needs. */
export const namedTypeSql = (type: DataType): string => print(type, (_, name) => identifier(name));

/** The type in which Spark holds a value of `type`. A small integer is one only while it is cast. */
export const typeSql = (type: DataType): string =>
  print(
    withLeaves(type, (leaf) => (isSmallInt(leaf) ? INT : leaf)),
    fieldName,
  );

export const cast = (sql: string, type: DataType): string => `CAST(${sql} AS ${typeSql(type)})`;

export const structSql = (fields: readonly string[]): string =>
  `named_struct(${fields.map((field, i) => `'${fieldName(i)}', ${field}`).join(", ")})`;

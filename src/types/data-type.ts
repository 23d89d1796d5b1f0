export type PrimitiveKind =
  "void" | "boolean" | "int" | "bigint" | "double" | "string" | "binary" | "date" | "timestamp" | "variant";

export interface PrimitiveType {
  readonly kind: PrimitiveKind;
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: DataType;
}

export interface MapType {
  readonly kind: "map";
  readonly key: DataType;
  readonly value: DataType;
}

export interface StructType {
  readonly kind: "struct";
  readonly fields: readonly Field[];
}

export interface Field {
  readonly name: string;
  readonly type: DataType;
}

export type DataType = PrimitiveType | ArrayType | MapType | StructType;

const primitive = (kind: PrimitiveKind): PrimitiveType => Object.freeze({ kind });

export const VOID: PrimitiveType = primitive("void");
export const BOOLEAN: PrimitiveType = primitive("boolean");
export const INT: PrimitiveType = primitive("int");
export const BIGINT: PrimitiveType = primitive("bigint");
export const DOUBLE: PrimitiveType = primitive("double");
export const STRING: PrimitiveType = primitive("string");
export const BINARY: PrimitiveType = primitive("binary");
export const DATE: PrimitiveType = primitive("date");
export const TIMESTAMP: PrimitiveType = primitive("timestamp");
export const VARIANT: PrimitiveType = primitive("variant");

export const arrayOf = (element: DataType): ArrayType => ({ kind: "array", element });
export const mapOf = (key: DataType, value: DataType): MapType => ({ kind: "map", key, value });
export const structOf = (fields: readonly Field[]): StructType => ({ kind: "struct", fields });

export const isIntegral = (type: DataType): boolean => type.kind === "int" || type.kind === "bigint";
export const isNumeric = (type: DataType): boolean => isIntegral(type) || type.kind === "double";

/** True for the types that SQLite holds as JSON text. */
export const isNested = (type: DataType): boolean =>
  type.kind === "array" || type.kind === "map" || type.kind === "struct" || type.kind === "variant";

/** Whether `type`, or any type inside it, passes `test`. */
export function containsType(type: DataType, test: (type: DataType) => boolean): boolean {
  if (test(type)) return true;
  if (type.kind === "array") return containsType(type.element, test);
  if (type.kind === "map") return containsType(type.key, test) || containsType(type.value, test);
  return type.kind === "struct" && type.fields.some((field) => containsType(field.type, test));
}

/** Spark sorts neither maps nor variants. */
export const isOrderable = (type: DataType): boolean =>
  !containsType(type, ({ kind }) => kind === "map" || kind === "variant");

/** A name as an expression or a schema must spell it. */
export const quoteName = (name: string): string =>
  /^[A-Za-z_]\w*$/.test(name) ? name : `\`${name.replaceAll("`", "``")}\``;

function print(type: DataType, spell: (name: string) => string): string {
  if (type.kind === "array") return `array<${print(type.element, spell)}>`;
  if (type.kind === "map") return `map<${print(type.key, spell)},${print(type.value, spell)}>`;
  if (type.kind !== "struct") return type.kind;
  return `struct<${type.fields.map((field) => `${spell(field.name)}:${print(field.type, spell)}`).join(",")}>`;
}

/** The type as Spark prints it: `array<string>`. */
export const typeName = (type: DataType): string => print(type, (name) => name);

/** The type as `parseType` reads it back, with odd field names quoted. */
export const typeDdl = (type: DataType): string => print(type, quoteName);

/** Columns as `parseSchema` reads them back: `id int, names array<string>`. */
export const schemaDdl = (fields: readonly Field[]): string =>
  fields.map(({ name, type }) => `${quoteName(name)} ${typeDdl(type)}`).join(", ");

export const sameType = (a: DataType, b: DataType): boolean => a === b || typeDdl(a) === typeDdl(b);

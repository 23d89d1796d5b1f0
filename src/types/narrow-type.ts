import { arrayOf, type DataType, DOUBLE, INT, mapOf, type PrimitiveType, structOf, typeName } from "./data-type.ts";

/**
 * Spark's `DECIMAL(p,s)`. Everywhere but in expressions it is simply a `double`. There the scale decides
 * how results are rounded and printed, so that `0.1 + 0.2` is `0.3`.
 */
export interface DecimalType extends PrimitiveType {
  readonly precision: number;
  readonly scale: number;
}

/** Spark's `TINYINT` or `SMALLINT` as the target of a cast: an `int` whose range is checked. */
export interface SmallIntType extends PrimitiveType {
  readonly bits: 8 | 16;
}

export const MAX_PRECISION = 38;

export const decimalOf = (precision: number, scale: number): DecimalType => ({ kind: "double", precision, scale });
export const smallIntOf = (bits: 8 | 16): SmallIntType => ({ kind: "int", bits });

export const isDecimal = (type: DataType): type is DecimalType => "scale" in type;
export const isSmallInt = (type: DataType): type is SmallIntType => "bits" in type;

/** `type` with each decimal a plain double, and each small integer a plain int. */
export function widened(type: DataType): DataType {
  if (type.kind === "array") return arrayOf(widened(type.element));
  if (type.kind === "map") return mapOf(widened(type.key), widened(type.value));
  if (type.kind === "struct") return structOf(type.fields.map(({ name, type }) => ({ name, type: widened(type) })));
  return isDecimal(type) ? DOUBLE : isSmallInt(type) ? INT : type;
}

/** A type as a cast names it. */
export function narrowName(type: DataType): string {
  if (isDecimal(type)) return `decimal(${type.precision},${type.scale})`;
  if (isSmallInt(type)) return type.bits === 8 ? "tinyint" : "smallint";
  return typeName(type);
}

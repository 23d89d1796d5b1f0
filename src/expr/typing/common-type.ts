import {
  arrayOf,
  BIGINT,
  type DataType,
  DOUBLE,
  type Field,
  INT,
  isIntegral,
  isNested,
  isNumeric,
  mapOf,
  type StructType,
  structOf,
  TIMESTAMP,
} from "../../types/data-type.ts";
import { sameName } from "../../types/names.ts";
import { isDecimal, narrowName } from "../../types/narrow-type.ts";
import { decimalFor, widerDecimal } from "./decimal-type.ts";

type Unify = (a: DataType, b: DataType) => DataType | undefined;

export const isDatetime = ({ kind }: DataType): boolean => kind === "date" || kind === "timestamp";

/** Unlike `sameType`, this tells a decimal from a double. */
export function identical(a: DataType, b: DataType): boolean {
  if (a === b) return true;
  if (a.kind === "array") return b.kind === "array" && identical(a.element, b.element);
  if (a.kind === "map") return b.kind === "map" && identical(a.key, b.key) && identical(a.value, b.value);
  if (a.kind !== "struct") return a.kind === b.kind && narrowName(a) === narrowName(b);
  if (b.kind !== "struct" || a.fields.length !== b.fields.length) return false;
  return a.fields.every(({ name, type }, i) => name === b.fields[i].name && identical(type, b.fields[i].type));
}

function widerNumber(a: DataType, b: DataType): DataType {
  if (isIntegral(a) && isIntegral(b)) return a.kind === "int" && b.kind === "int" ? INT : BIGINT;
  const [x, y] = [decimalFor(a), decimalFor(b)];
  return x && y ? widerDecimal(x, y) : DOUBLE;
}

function unifyFields(a: StructType, b: StructType, unify: Unify): DataType | undefined {
  if (a.fields.length !== b.fields.length) return undefined;
  const fields: Field[] = [];
  for (const [i, field] of a.fields.entries()) {
    const type = sameName(field.name, b.fields[i].name) && unify(field.type, b.fields[i].type);
    if (!type) return undefined;
    fields.push({ name: field.name, type });
  }
  return structOf(fields);
}

function widen(a: DataType, b: DataType, unify: Unify): DataType | undefined {
  if (a === b || b.kind === "void") return a;
  if (a.kind === "void") return b;
  if (isNumeric(a) && isNumeric(b)) return widerNumber(a, b);
  if (a.kind === "array" && b.kind === "array") {
    const element = unify(a.element, b.element);
    return element && arrayOf(element);
  }
  if (a.kind === "map" && b.kind === "map") {
    // A key must not be cast from text, which could fail or merge two keys.
    const [key, value] = [widerType(a.key, b.key), unify(a.value, b.value)];
    return key && value && mapOf(key, value);
  }
  if (a.kind === "struct" && b.kind === "struct") return unifyFields(a, b, unify);
  if (a.kind === b.kind) return a;
  return isDatetime(a) && isDatetime(b) ? TIMESTAMP : undefined;
}

/** The narrowest type that holds both, without reading text as anything else. */
export const widerType: Unify = (a, b) => widen(a, b, widerType);

function besideString(other: DataType): DataType | undefined {
  if (isNested(other)) return undefined;
  return isIntegral(other) ? BIGINT : isDecimal(other) ? DOUBLE : other;
}

/** Spark's least common type in ANSI mode, where a string takes the type of its neighbour. A variant holds anything. */
export function commonType(a: DataType, b: DataType): DataType | undefined {
  const wider = widen(a, b, commonType);
  if (wider) return wider;
  if (a.kind === "variant" || b.kind === "variant") return a.kind === "variant" ? a : b;
  return a.kind === "string" ? besideString(b) : b.kind === "string" ? besideString(a) : undefined;
}

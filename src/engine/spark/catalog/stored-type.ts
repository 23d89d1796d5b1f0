import {
  arrayOf,
  BIGINT,
  BINARY,
  BOOLEAN,
  containsType,
  DATE,
  type DataType,
  DOUBLE,
  INT,
  mapOf,
  STRING,
  structOf,
  TIMESTAMP,
  VARIANT,
  VOID,
} from "../../../types/data-type.ts";
import type { SparkField, SparkType } from "../connect/protocol.ts";
import type { Reading } from "../sql/scan.ts";
import { cast, identifier, typeSql } from "../sql/types.ts";

const SAME: Readonly<Record<string, DataType>> = {
  void: VOID,
  boolean: BOOLEAN,
  int: INT,
  bigint: BIGINT,
  double: DOUBLE,
  string: STRING,
  binary: BINARY,
  date: DATE,
  timestamp: TIMESTAMP,
  variant: VARIANT,
};

/** The types that we lack, each with the one that it is cast to. */
const NEAREST: Readonly<Record<string, DataType>> = {
  tinyint: INT,
  smallint: INT,
  float: DOUBLE,
  decimal: DOUBLE,
  char: STRING,
  varchar: STRING,
  timestampNtz: TIMESTAMP,
  timestampNtzNanos: TIMESTAMP,
  timestampLtzNanos: TIMESTAMP,
  yearMonthInterval: STRING,
  dayTimeInterval: STRING,
  time: STRING,
};

/** A bigint holds every whole number of this many digits. */
const BIGINT_DIGITS = 18;

const nameOf = (type: SparkType): string => Object.keys(type)[0] ?? "";

function leafType(type: SparkType): DataType | undefined {
  const { decimal } = type;
  if (decimal && !decimal.scale && (decimal.precision ?? 10) <= BIGINT_DIGITS) return BIGINT;
  return SAME[nameOf(type)] ?? NEAREST[nameOf(type)];
}

function convert(type: SparkType, leaf: typeof leafType): DataType | undefined {
  const { array, map, struct } = type;
  const inner = array ? [array.element] : map ? [map.key, map.value] : struct?.fields.map((field) => field.type);
  if (!inner) return leaf(type);
  const parts = inner.flatMap((part) => convert(part, leaf) ?? []);
  if (parts.length < inner.length) return undefined;
  if (struct) return structOf(struct.fields.map(({ name = "" }, i) => ({ name, type: parts[i] })));
  return array ? arrayOf(parts[0]) : mapOf(parts[0], parts[1]);
}

/** Strings are compared by code point here, whatever their collation in Spark. */
const isHeldAsIs = (type: SparkType): boolean =>
  nameOf(type) in SAME && (type.string?.collation || "UTF8_BINARY") === "UTF8_BINARY";

/** How to read a column as one of our types, or undefined if it has none. */
export function readingOf({ name = "", type: stored }: SparkField): Reading | undefined {
  const type = convert(stored, leafType);
  if (!type) return undefined;
  const column = identifier(name);
  const isSame = convert(stored, (leaf) => (isHeldAsIs(leaf) ? leafType(leaf) : undefined)) !== undefined;
  if (isSame && !containsType(type, ({ kind }) => kind === "struct")) return { name, type, sql: column };
  // A float goes by way of its text, so that 0.1 is not served as 0.10000000149011612.
  const spelt = convert(stored, (leaf) => (leaf.float ? STRING : leafType(leaf))) as DataType;
  return { name, type, sql: cast(typeSql(spelt) === typeSql(type) ? column : cast(column, spelt), type) };
}

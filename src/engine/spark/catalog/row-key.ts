import { BIGINT, type DataType, type Field, INT, isOrderable, STRING } from "../../../types/data-type.ts";
import type { SparkField, SparkType } from "../connect/protocol.ts";
import type { KeyPart, Reading } from "../sql/scan.ts";
import { cast, identifier } from "../sql/types.ts";

/** A stored column that can be served. */
export interface Stored {
  readonly field: SparkField;
  readonly reading: Reading;
}

/** A double tells apart all decimals of this many digits. */
const DOUBLE_DIGITS = 15;

/** Whether two stored values may be served as one. */
const isRounded = ({ decimal, timestampLtzNanos, timestampNtzNanos }: SparkType, served: DataType): boolean =>
  Boolean(timestampLtzNanos ?? timestampNtzNanos) ||
  (served.kind === "double" && (decimal?.precision ?? 0) > DOUBLE_DIGITS);

const value = (reading: Reading): KeyPart => ({ kind: "value", reading });

/** The key that some columns make. Each part has its column's name, so that a hidden column makes a secret key. */
export function columnKey(columns: readonly Stored[]): KeyPart[] {
  return columns.flatMap(({ field, reading }): KeyPart[] => {
    const { name, type } = reading;
    if (!isOrderable(type)) return [{ kind: "json", reading }];
    return [
      value(reading),
      ...(isRounded(field.type, type) ? [value({ name, type: STRING, sql: cast(identifier(name), STRING) })] : []),
    ];
  });
}

/** A row's place in a table of Parquet files. Files in two folders may share a name, and a path must not be shown. */
export const FILE_POSITION: readonly Reading[] = [
  { name: "file", type: STRING, sql: "_metadata.file_name" },
  { name: "folder", type: BIGINT, sql: "xxhash64(_metadata.file_path)" },
  { name: "row", type: BIGINT, sql: "_metadata.row_index" },
];

export const FILE_KEY: readonly KeyPart[] = FILE_POSITION.map(value);

/** With nothing else to go by, rows are in the order of all their values, and equal rows are numbered. */
export const wholeRowKey = (columns: readonly Stored[]): KeyPart[] => [...columnKey(columns), { kind: "copy number" }];

export function keyField(part: KeyPart): Field {
  if (part.kind === "copy number") return { name: "copy", type: INT };
  return { name: part.reading.name, type: part.kind === "json" ? STRING : part.reading.type };
}

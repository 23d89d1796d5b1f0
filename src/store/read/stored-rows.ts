import { builderFor } from "../../columns/builders/builder-for.ts";
import type { Rows } from "../../columns/rows.ts";
import type { StringPools } from "../../columns/string-pool.ts";
import type { Decoded, Vector } from "../../columns/vector.ts";
import { parseIsoTimestamp } from "../../types/calendar.ts";
import { isNested } from "../../types/data-type.ts";
import { hasCode, ReshapeError } from "../../types/errors.ts";
import { JsonReader } from "../../types/parse-json.ts";
import type { Connection } from "../connection.ts";
import { decode, holdsJson, textOf } from "../encoding.ts";
import type { Key } from "../sql-parts.ts";
import type { Raw, StoredColumn } from "../stored-table.ts";

/**
 * Another way to decode a column. `extents` is an array column with no children, for counting its elements.
 * `parts` is delimited text as the arrays that it stands for.
 */
export type Form = { readonly kind: "extents" } | { readonly kind: "parts"; readonly separator: string };

/** Some rows of a table, in the order scanned. Their columns are read only when asked for. */
export interface StoredRows {
  readonly length: number;
  readonly keys: readonly Vector[];
  column(column: StoredColumn, rows: Rows): Vector;
  /** Undefined where the form would save nothing. */
  columnAs?(column: StoredColumn, rows: Rows, form: Form): Vector | undefined;
}

/** A stored value that does not fit its column's type. Whether the key may be shown is for the engine to say. */
export class MisfitError extends ReshapeError {
  readonly key: Key;

  /** A type that would hold this value too. */
  readonly widerType: string;

  constructor(message: string, key: Key, widerType: string) {
    super("BAD_VALUE", message);
    this.key = key;
    this.widerType = widerType;
  }
}

function widerType({ type }: StoredColumn, raw: Raw): string {
  if (isNested(type) || raw instanceof Uint8Array) return "VARIANT";
  if (typeof raw === "string")
    return type.kind === "date" && parseIsoTimestamp(raw) !== undefined ? "TIMESTAMP" : "STRING";
  return typeof raw === "bigint" || Number.isInteger(raw) ? "BIGINT" : "DOUBLE";
}

/** Stored values as a vector of the column's type. */
export function decodeColumn(
  connection: Connection,
  column: StoredColumn,
  raws: readonly Raw[],
  pools: StringPools,
  keyOf: (row: number) => Key,
): Decoded {
  const builder = builderFor(column.type, pools);
  const json = holdsJson(column) ? new JsonReader("") : undefined;
  const isText = column.type.kind === "string";
  let row = 0;
  try {
    for (; row < raws.length; row++) {
      const stored = raws[row];
      const raw = json && stored instanceof Uint8Array ? (connection.jsonbText(stored) ?? textOf(stored)) : stored;
      if (json && typeof raw === "string" && !(raw === "" && column.irregular)) {
        json.text = raw;
        json.at = 0;
        builder.read(json);
        json.end();
      } else builder.add(isText && typeof raw === "string" ? raw : decode(raw, column));
    }
  } catch (error) {
    throw hasCode(error, "BAD_VALUE")
      ? new MisfitError(error.message, keyOf(row), widerType(column, raws[row]))
      : error;
  }
  const vector = builder.finish();
  return { vector, bytes: builder.bytes };
}

import type { DataType, Field } from "../types/data-type.ts";
import { isNested } from "../types/data-type.ts";
import { toJson, toJsonText } from "../types/to-json.ts";
import type { Value } from "../types/value.ts";
import { csvCell } from "./csv-cell.ts";

type Row = readonly Value[];

export const TEXT_FORMATS = {
  csv: { contentType: "text/csv; charset=utf-8" },
  jsonl: { contentType: "application/x-ndjson; charset=utf-8" },
} as const;

export type TextFormat = keyof typeof TEXT_FORMATS;

function csvValue(value: Value, type: DataType): string {
  if (value === null) return "";
  const isText = typeof value === "string" || value instanceof Uint8Array;
  if (isText) return csvCell(String(toJson(value, type)));
  return isNested(type) && typeof value === "object" ? csvCell(toJsonText(value, type)) : String(toJson(value, type));
}

function lineWriter(format: TextFormat, columns: readonly Field[]): (row: Row) => string {
  if (format === "csv") {
    // A lone null would be a blank line, which readers skip.
    return (row) => `${row.map((value, i) => csvValue(value, columns[i].type)).join() || '""'}\r\n`;
  }
  const keys = columns.map(({ name }) => `${JSON.stringify(name)}:`);
  return (row) => `{${row.map((value, i) => keys[i] + toJsonText(value, columns[i].type)).join()}}\n`;
}

/**
 * A result as text, a part at a time. The first part waits for the first rows, so that an early error comes before
 * anything has been written.
 */
export async function* exportText(
  format: TextFormat,
  columns: readonly Field[],
  parts: AsyncIterable<readonly Row[]>,
): AsyncGenerator<string> {
  const line = lineWriter(format, columns);
  let header = format === "csv" ? `${columns.map(({ name }) => csvCell(name)).join()}\r\n` : "";
  for await (const rows of parts) {
    yield header + rows.map(line).join("");
    header = "";
  }
  if (header !== "") yield header;
}

import { type DataType, STRING } from "../../types/data-type.ts";
import { badValue, quoted } from "../../types/errors.ts";
import { fromJson } from "../../types/from-json.ts";
import { TypeInference } from "../../types/infer-type.ts";
import { MAX_COLUMNS } from "../../types/table.ts";
import { MapValue, type Value } from "../../types/value.ts";
import { Conventions } from "../cells/conventions.ts";
import { DateGuess } from "../cells/date-guess.ts";
import type { ReadOptions } from "../options.ts";
import type { CellReader, SourceColumn, SourceRow, SourceTable } from "../source-table.ts";
import type { Member } from "./json-members.ts";

/** The columns that no key names: a keyed record's id, and a row that is not an object. */
const ID = Symbol("key");
const BARE_VALUE = Symbol("value");
type ColumnKey = string | typeof ID | typeof BARE_VALUE;

class JsonColumn implements SourceColumn {
  name: string;
  readonly index: number;
  // ISO dates are left to `TypeInference`, which also finds them inside arrays and objects.
  private readonly inference = new TypeInference();
  private readonly onNote: ReadOptions["onNote"];
  private holdsNested = false;
  dates: DateGuess | undefined;

  constructor(name: string, index: number, conventions: Conventions) {
    this.name = name;
    this.index = index;
    this.onNote = conventions.options.onNote;
    this.dates = new DateGuess(conventions);
  }

  add(value: Value, line: number): void {
    // JSON that was made from a CSV file or a form has empty text for any missing value.
    if (value === null || value === "") return;
    this.inference.add(value);
    this.holdsNested ||= typeof value === "object";
    if (this.dates && !(typeof value === "string" && this.dates.accepts(value, line))) this.dates = undefined;
  }

  reader(declared: DataType | undefined): CellReader {
    const type = declared ?? this.inferredType();
    const isSpelledOtherwise = declared ? type.kind === "date" || type.kind === "timestamp" : type.kind === "string";
    const dates = isSpelledOtherwise ? this.dates?.reader(this.name, declared) : undefined;
    const reader: CellReader = dates ?? { type, read: (cell) => fromJson(cell, type) };
    if (["string", "binary", "variant"].includes(reader.type.kind)) return reader;
    return { type: reader.type, read: (cell) => (cell === "" ? null : reader.read(cell)) };
  }

  /** Titles with a `1776` among them are text, as in Spark. A variant could not be sorted. */
  private inferredType(): DataType {
    const type = this.inference.type();
    if (type.kind !== "variant" || this.holdsNested) return type;
    this.onNote?.(
      `Column ${quoted(this.name)} mixes kinds of value, and is text. To keep the kinds, declare it VARIANT with --schema.`,
    );
    return STRING;
  }
}

/** The first pass over JSON rows. Columns come in the order in which their keys first appear. */
export async function jsonTable(
  rows: () => AsyncIterable<readonly Member[]>,
  options: ReadOptions,
): Promise<SourceTable> {
  const conventions = new Conventions(options);
  const byKey = new Map<ColumnKey, JsonColumn>();
  const columns: JsonColumn[] = [];

  const { nulls } = options;
  const isSpeltNull = (cell: Value): boolean => typeof cell !== "object" && (nulls ?? []).includes(String(cell));

  function indexOf(key: ColumnKey, line: number): number {
    const known = byKey.get(key);
    if (known) return known.index;
    if (columns.length === MAX_COLUMNS) {
      throw badValue(`line ${line}: The rows have over ${MAX_COLUMNS} different keys, more than a table has columns.`);
    }
    const name = typeof key === "string" ? key : key === ID ? "key" : "value";
    const column = new JsonColumn(name, columns.length, conventions);
    byKey.set(key, column);
    return columns.push(column) - 1;
  }

  function toRow({ line, key, value }: Member): SourceRow {
    const cells: Value[] = [];
    if (key !== undefined) cells[indexOf(ID, line)] = key;
    if (value instanceof MapValue) {
      for (let i = 0; i < value.keys.length; i++) cells[indexOf(value.keys[i] as string, line)] = value.values[i];
    } else if (value !== null) cells[indexOf(BARE_VALUE, line)] = value;
    return { line, cells: nulls ? cells.map((cell) => (isSpeltNull(cell) ? null : cell)) : cells };
  }

  async function* sourceRows(): AsyncGenerator<SourceRow[]> {
    for await (const batch of rows()) yield batch.map(toRow);
  }

  let rowCount = 0;
  for await (const batch of sourceRows()) {
    rowCount += batch.length;
    for (const { line, cells } of batch) for (let i = 0; i < cells.length; i++) columns[i].add(cells[i] ?? null, line);
  }
  for (const [key, column] of byKey) {
    column.dates?.vote();
    // The records' own keys keep their names.
    if (typeof key !== "string" && byKey.has(column.name)) column.name = `_${column.name}`;
  }
  const place = (line: number, ordinal: number): string =>
    line === ordinal ? `line ${line}` : `line ${line} (record ${ordinal})`;
  return { columns, rowCount, rows: sourceRows, place };
}

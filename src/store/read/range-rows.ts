import { type Rows, rowAt, span } from "../../columns/rows.ts";
import { splitPlain } from "../../columns/split-plain.ts";
import { type Decoded, NumberVector, ValuesVector, type Vector } from "../../columns/vector.ts";
import { TooManyRows } from "../../types/budget.ts";
import { ReshapeError } from "../../types/errors.ts";
import type { Bindings } from "../connection.ts";
import { bindKeyList, type Key } from "../sql-parts.ts";
import { sqliteCode } from "../sqlite-errors.ts";
import type { Raw, StoredColumn } from "../stored-table.ts";
import { Range, type Slot } from "./cache.ts";
import { bindRun, columnStatement, LONG_VALUE, type Wanted } from "./column-statement.ts";
import { decodeCounts } from "./joined/counts.ts";
import { canJoin } from "./joined/format.ts";
import { decodeJson } from "./joined/json.ts";
import { decodeText } from "./joined/text.ts";
import type { Reading } from "./reading.ts";
import { decodeColumn, type Form, MisfitError, type StoredRows } from "./stored-rows.ts";

/** The most text that one statement reads for several rows. */
const MOST_BYTES = 2 ** 22;

export function rangeOf(keys: readonly Key[]): Range {
  const parts = keys[0].map((_, i) => keys.map((key) => key[i]));
  const isExact = (part: Key): part is number[] => part.every((value) => typeof value === "number");
  return new Range(
    parts.map((part) => (isExact(part) ? new NumberVector(Float64Array.from(part)) : new ValuesVector(part))),
  );
}

/** The rows of a range. A few rows are read by themselves, and once an eighth has been, the whole column is. */
export class RangeRows implements StoredRows {
  readonly length: number;
  readonly keys: readonly Vector[];
  private readonly reading: Reading;
  private readonly range: Range;
  /** Whether the rows are neighbours in key order, so that one sweep reads them. */
  private readonly isRun: boolean;

  constructor(reading: Reading, range: Range, isRun: boolean) {
    this.reading = reading;
    this.range = range;
    this.isRun = isRun;
    this.length = range.length;
    this.keys = range.keys;
  }

  column(column: StoredColumn, rows: Rows): Vector {
    const { table } = this.reading;
    const isRowid = table.kind === "rowid" && column.name === table.keyColumns[0].name && column.type.kind === "bigint";
    if (isRowid) return this.keys[0].take(rows);
    const slot = this.slot(column);
    if (!slot.vector) this.reading.budget.spend(rows.length);
    const whole = slot.vector ?? this.readWhole(column, slot, rows);
    return whole ? whole.take(rows) : this.read(column, rows).vector;
  }

  columnAs(column: StoredColumn, rows: Rows, form: Form): Vector | undefined {
    const { cache, since, budget } = this.reading;
    const slot = this.slot(column);
    const name = form.kind === "parts" ? `parts ${form.separator}` : form.kind;
    if (slot.forms.has(name)) return slot.forms.get(name)?.take(rows);
    if (!this.isRun || rows.length < this.length) return undefined;
    budget.spend(rows.length);
    const made = form.kind === "parts" ? this.readParts(column, slot, form.separator) : this.readExtents(column, slot);
    if (made && cache.grow(this.range, made.bytes, since)) slot.forms.set(name, made.vector);
    return made?.vector.take(rows);
  }

  private slot(column: StoredColumn): Slot {
    const slot = this.range.slots.get(column) ?? { fetched: 0, unfit: false, forms: new Map() };
    this.range.slots.set(column, slot);
    return slot;
  }

  private readParts(column: StoredColumn, slot: Slot, separator: string): Decoded | undefined {
    const { table, cache, budget } = this.reading;
    const pool = cache.pools(table, column).forParts(separator);
    // The text itself is not kept: its parts are what will be asked for again.
    const whole = pool && (slot.vector ?? this.readAll(column, slot)?.vector);
    return whole && splitPlain(whole, separator, pool, budget);
  }

  private readExtents(column: StoredColumn, slot: Slot): Decoded | undefined {
    const { table, connection } = this.reading;
    if (slot.vector || column.type.kind !== "array" || !canJoin(table, column)) return undefined;
    const bindings = bindRun(this.range.first, this.range.last);
    try {
      return decodeCounts(connection.column(columnStatement(table, column, "run", "counts"), bindings)[0], this.length);
    } catch (error) {
      // Malformed JSON. Decoding it in full names the row.
      if (sqliteCode(error) === "SQLITE_ERROR") return undefined;
      throw error;
    }
  }

  private readWhole(column: StoredColumn, slot: Slot, wanted: Rows): Vector | undefined {
    const { cache, since } = this.reading;
    slot.fetched += wanted.length;
    const isWorthIt = wanted.length === this.length || (slot.fetched * 8 >= this.length && cache.has(this.range));
    const decoded = isWorthIt ? this.readAll(column, slot) : undefined;
    if (!decoded) return undefined;
    if (cache.grow(this.range, decoded.bytes, since)) slot.vector = decoded.vector;
    else slot.fetched = 0;
    return decoded.vector;
  }

  private readAll(column: StoredColumn, slot: Slot): Decoded | undefined {
    try {
      return slot.unfit ? undefined : this.read(column, span(0, this.length));
    } catch (error) {
      if (!(error instanceof MisfitError || error instanceof TooManyRows)) throw error;
      slot.unfit = true;
      return undefined;
    }
  }

  private read(column: StoredColumn, rows: Rows): Decoded {
    const { table, connection, cache } = this.reading;
    const keyOf = (i: number): Key => this.range.keyAt(rowAt(rows, i));
    const how = this.isRun && !(rows instanceof Int32Array) && rows.length > 0 ? "run" : "list";
    const bindings: Bindings =
      how === "run"
        ? bindRun(keyOf(0), keyOf(rows.length - 1))
        : bindKeyList(
            table,
            Array.from({ length: rows.length }, (_, i) => keyOf(i)),
          );
    const ask = (what: Wanted): Raw[] => connection.column(columnStatement(table, column, how, what), bindings);
    const pools = cache.pools(table, column);
    const [joined] = how === "run" && canJoin(table, column) ? ask("short values joined") : [];
    if (Buffer.isBuffer(joined)) {
      const { type } = column;
      const decoded =
        type.kind === "string"
          ? decodeText(joined, rows.length, pools.at(""))
          : decodeJson(type, joined, rows.length, pools);
      if (decoded) return decoded;
    }
    let raws = ask("short values");
    if (raws.includes(LONG_VALUE)) {
      if (rows.length > 1 && Number(ask("size")[0]) > MOST_BYTES) throw new TooManyRows();
      raws = ask("values");
    }
    if (raws.length !== rows.length) {
      throw new ReshapeError(
        "ENGINE_UNAVAILABLE",
        "The database file is damaged, or was overwritten while being read.",
      );
    }
    return decodeColumn(connection, column, raws, pools, keyOf);
  }
}

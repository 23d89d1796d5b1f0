import { narrow, type Rows } from "../../../columns/rows.ts";
import type { Vector } from "../../../columns/vector.ts";
import type { Scan } from "../../../plan/plan.ts";
import { type Form, MisfitError, type StoredRows } from "../../../store/read/stored-rows.ts";
import type { StoredColumn, StoredTable } from "../../../store/stored-table.ts";
import { quoted } from "../../../types/errors.ts";
import { RowFault, rowPlace } from "../faults.ts";
import { Batch } from "./batch.ts";

/** Rows straight from the store. */
export class StoredBatch extends Batch {
  private readonly scan: Scan;
  private readonly table: StoredTable;
  private readonly stored: StoredRows;
  private readonly rows: Rows;

  constructor(scan: Scan, table: StoredTable, stored: StoredRows, rows: Rows) {
    super(rows.length);
    this.scan = scan;
    this.table = table;
    this.stored = stored;
    this.rows = rows;
  }

  select(rows: Rows): Batch {
    return new StoredBatch(this.scan, this.table, this.stored, narrow(this.rows, rows));
  }

  override columnAs(id: number, form: Form): Vector | undefined {
    const column = this.storedColumn(id);
    return column && this.stored.columnAs?.(column, this.rows, form);
  }

  private storedColumn(id: number): StoredColumn | undefined {
    return this.table.columns[this.scan.columns.findIndex((column) => column.id === id)];
  }

  protected make(id: number): Vector {
    const { scan, table } = this;
    const part = scan.key.findIndex((column) => column.id === id);
    if (part >= 0) return this.stored.keys[part].take(this.rows);
    const column = this.storedColumn(id) as StoredColumn;
    try {
      return this.stored.column(column, this.rows);
    } catch (error) {
      if (!(error instanceof MisfitError)) throw error;
      const declaration = JSON.stringify({ tables: { [table.name]: { types: { [column.name]: error.widerType } } } });
      throw new RowFault(
        `${rowPlace(scan, error.key)}, column ${quoted(column.name)}`,
        `${error.message} Mend the value, restart to infer types again, or declare one that fits in the config file: ${declaration}`,
      );
    }
  }
}

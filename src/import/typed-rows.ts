import { badValue, quoted } from "../types/errors.ts";
import type { Value } from "../types/value.ts";
import type { TargetColumn } from "./match-columns.ts";
import { located, type SourceRow, type SourceTable } from "./source-table.ts";

/** The second pass over a table: batches of rows whose values have their columns' types. */
export class TypedRows implements AsyncIterable<Value[][]> {
  private readonly source: SourceTable;
  private readonly columns: readonly TargetColumn[];
  private readonly singly: boolean;
  private ordinal = 0;
  private handedLine: number | undefined;

  /** With `singly`, each batch is one row, so that a row that breaks a table's constraint can be named. */
  constructor(source: SourceTable, columns: readonly TargetColumn[], singly = false) {
    this.source = source;
    this.columns = columns;
    this.singly = singly;
  }

  async *[Symbol.asyncIterator](): AsyncGenerator<Value[][]> {
    for await (const batch of this.source.rows()) {
      if (!this.singly) {
        yield batch.map((row) => this.convert(row));
        continue;
      }
      for (const row of batch) {
        const values = this.convert(row);
        this.handedLine = row.line;
        yield [values];
        this.handedLine = undefined;
      }
    }
  }

  /** The place of the single row at which the consumer gave up, if it did. */
  refusedPlace(): string | undefined {
    return this.handedLine === undefined ? undefined : this.source.place(this.handedLine, this.ordinal);
  }

  private convert({ line, cells }: SourceRow): Value[] {
    this.ordinal++;
    return this.columns.map(({ name, index, required, reader }) => {
      const cell = index < 0 ? null : (cells[index] ?? null);
      try {
        const value = cell === null ? null : reader.read(cell);
        if (value === null && required) throw badValue("The value is missing, and the column is NOT NULL.");
        return value;
      } catch (error) {
        throw located(`${this.source.place(line, this.ordinal)}, column ${quoted(name)}`, error);
      }
    });
  }
}

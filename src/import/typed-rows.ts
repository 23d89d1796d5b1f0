import { quoted } from "../types/errors.ts";
import type { Value } from "../types/value.ts";
import type { TargetColumn } from "./match-columns.ts";
import { located, type SourceTable } from "./source-table.ts";

/** The second pass over a table: batches of rows whose values have their columns' types. */
export async function* typedRows(source: SourceTable, columns: readonly TargetColumn[]): AsyncGenerator<Value[][]> {
  let ordinal = 0;
  for await (const batch of source.rows()) {
    yield batch.map(({ line, cells }) => {
      ordinal++;
      return columns.map(({ name, index, reader }) => {
        const cell = index < 0 ? null : (cells[index] ?? null);
        try {
          return cell === null ? null : reader.read(cell);
        } catch (error) {
          throw located(`${source.place(line, ordinal)}, column ${quoted(name)}`, error);
        }
      });
    });
  }
}

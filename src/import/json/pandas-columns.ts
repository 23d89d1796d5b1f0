import { MapValue, type Value } from "../../types/value.ts";
import type { Member } from "./json-members.ts";

const isNumbered = (value: Value): value is MapValue =>
  value instanceof MapValue && value.keys.length > 0 && value.keys.every((key, i) => key === String(i));

/** By default pandas writes `{"name": {"0": "Ada", "1": "Bo"}}`: an object of columns, each keyed by row number. */
export async function isPandasColumns(batches: AsyncIterable<readonly Member[]>): Promise<boolean> {
  let height: number | undefined;
  for await (const batch of batches) {
    for (const { key, value } of batch) {
      if (key === undefined || !isNumbered(value)) return false;
      height ??= value.keys.length;
      if (value.keys.length !== height) return false;
    }
  }
  return height !== undefined;
}

/** Turns such columns into rows. No row is whole before the last column, so all are held in memory. */
export async function* pandasRows(batches: AsyncIterable<readonly Member[]>): AsyncGenerator<Member[]> {
  const columns: Member[] = [];
  for await (const batch of batches) columns.push(...batch);
  const names = columns.map(({ key = "" }) => key);
  const cells = columns.map(({ value }) => (value as MapValue).values);
  yield cells[0].map((_, row) => {
    const values = cells.map((column) => column[row]);
    return { line: columns[0].line, value: new MapValue(names, values), isLast: row === cells[0].length - 1 };
  });
}

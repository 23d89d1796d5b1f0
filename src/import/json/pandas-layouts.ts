import { isList, MapValue, type Value } from "../../types/value.ts";
import { uniqueNames } from "../unique-names.ts";
import type { Member } from "./json-members.ts";

type Batches = AsyncIterable<readonly Member[]>;

/** How `to_json` starts with `orient="split"`, and with `orient="table"`. Both keep their rows under `data`. */
export const SPLIT_START = /^\s*\{\s*"columns"\s*:\s*\[\s*["\d]/;
export const TABLE_START = /^\s*\{\s*"schema"\s*:\s*\{\s*"fields"\s*:/;

/** Years are more likely the fields of records than a frame's row numbers. */
function areRowNumbers(keys: readonly Value[]): boolean {
  const all = (pattern: RegExp): boolean => keys.every((key) => pattern.test(key as string));
  return keys.length > 0 && all(/^(?:0|[1-9]\d{0,14})$/) && !all(/^(?:19|20)\d\d$/);
}

/** By default pandas writes `{"name": {"0": "Ada", "1": "Bo"}}`: an object of columns, each keyed by row number. */
export async function isPandasColumns(batches: Batches): Promise<boolean> {
  let numbers: readonly Value[] | undefined;
  for await (const batch of batches) {
    for (const { key, value } of batch) {
      if (key === undefined || !(value instanceof MapValue)) return false;
      if (!numbers && !areRowNumbers(value.keys)) return false;
      numbers ??= value.keys;
      if (value.keys.length !== numbers.length || numbers.some((number, i) => number !== value.keys[i])) return false;
    }
  }
  return numbers !== undefined;
}

/** Turns such columns into rows. No row is whole before the last column, so all are held in memory. */
export async function* columnsAsRows(batches: Batches): AsyncGenerator<Member[]> {
  const columns: Member[] = [];
  for await (const batch of batches) columns.push(...batch);
  const names = columns.map(({ key = "" }) => key);
  const cells = columns.map(({ value }) => (value as MapValue).values);
  const numbers = (columns[0].value as MapValue).keys as string[];
  // After a filter or a sort, the numbers say something.
  const isCounted = numbers.every((number, row) => number === String(row));
  yield numbers.map((number, row) => {
    const values = cells.map((column) => column[row]);
    return { line: columns[0].line, key: isCounted ? undefined : number, value: new MapValue(names, values) };
  });
}

/** Gives rows that are arrays the names that are listed apart from them. */
export async function* namedRows(names: Batches, rows: Batches): AsyncGenerator<Member[]> {
  const listed: string[] = [];
  for await (const batch of names) listed.push(...batch.map(({ value }) => String(value)));
  const keys = uniqueNames(listed);
  const named = (row: Member): Member =>
    isList(row.value) && row.value.length === keys.length ? { ...row, value: new MapValue(keys, row.value) } : row;
  for await (const batch of rows) yield batch.map(named);
}

import { VARIANT } from "../../src/types/data-type.ts";
import { parseJson } from "../../src/types/parse-json.ts";
import { toJsonText } from "../../src/types/to-json.ts";
import { isList, MapValue, type Value } from "../../src/types/value.ts";

export interface Trial {
  readonly question: string;
  /** Absent when the two agree. */
  readonly difference?: string;
}

/** Java's `pow` and a decimal's sixteenth digit may differ from ours in the last place. */
const TOLERANCE = 1e-14;

/** Whether two parsed JSON values are the same, keys in the same order. */
function sameJson(a: Value, b: Value): boolean {
  if (isList(a) && isList(b)) return a.length === b.length && a.every((each, i) => sameJson(each, b[i]));
  if (a instanceof MapValue && b instanceof MapValue) return sameJson([a.keys, a.values], [b.keys, b.values]);
  if (typeof a === "string" && typeof b === "string")
    return a.replace(/(\.\d{3})000Z$/, "$1Z") === b.replace(/(\.\d{3})000Z$/, "$1Z");
  if (typeof b === "bigint" && typeof a === "string") return a === String(b);
  const isFraction = (value: Value): boolean => typeof value === "number" && !Number.isSafeInteger(value);
  if (a === null || b === null || !(isFraction(a) || isFraction(b))) return a === b;
  return Math.abs(Number(a) - Number(b)) <= TOLERANCE * Math.abs(Number(b));
}

/** How our rows differ from Spark's, both being JSON text, or undefined if they do not. */
export function rowDifference(ours: readonly string[], theirs: readonly string[]): string | undefined {
  if (ours.length !== theirs.length) return `${ours.length} rows, but Spark has ${theirs.length}`;
  const cells = (row: string): readonly Value[] => (parseJson(row) as MapValue).values;
  const at = ours.findIndex((row, i) => !sameJson(cells(row), cells(theirs[i])));
  if (at < 0) return undefined;
  const [a, b] = [cells(ours[at]), cells(theirs[at])];
  const column = a.findIndex((cell, i) => !sameJson(cell, b[i] ?? null));
  const [got, wanted] = [a, b].map((row) => toJsonText(row[column] ?? null, VARIANT));
  return `row ${at}, column ${column} is ${got}, but Spark has ${wanted}`;
}

/** How our columns differ from Spark's, each being a name and a type, or undefined if they do not. */
export function columnDifference(ours: readonly string[][], theirs: readonly string[][]): string | undefined {
  const widened = theirs.map(([name, type]) => [name, type.replace(/decimal\(\d+,\d+\)/g, "double")]);
  const [a, b] = [JSON.stringify(ours), JSON.stringify(widened)];
  return a === b ? undefined : `columns ${a}, but Spark has ${b}`;
}

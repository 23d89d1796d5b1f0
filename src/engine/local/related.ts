import { ValuesVector, type Vector, valuesBetween } from "../../columns/vector.ts";
import type { Column } from "../../expr/expr.ts";
import type { Scan } from "../../plan/plan.ts";
import { numberIn } from "../../store/affinity.ts";
import type { Condition } from "../../store/read/narrowing.ts";
import { withoutCase } from "../../store/sql-parts.ts";
import { type DataType, isNumeric, VARIANT } from "../../types/data-type.ts";
import { doubleText } from "../../types/double-text.ts";
import { requireByName } from "../../types/names.ts";
import type { Value } from "../../types/value.ts";
import type { Link, Row } from "../engine.ts";
import type { Batch } from "./batches/batch.ts";
import { RowIndex } from "./grouping/row-index.ts";
import { everything } from "./operator.ts";
import { narrowed } from "./optimise/access.ts";
import { inPieces } from "./pieces.ts";
import type { Run } from "./run.ts";

type Conversion = (value: Value) => Value;

/** What SQLite does to a column's values to match them with `keys`: '007' refers to 7, but 7 does not to '007'. */
function conversionFor(keys: readonly Value[], type: DataType): Conversion | undefined {
  const are = (...kinds: string[]): boolean => keys.every((key) => key === null || kinds.includes(typeof key));
  const isMixed = type.kind === "variant";
  if ((isMixed || type.kind === "string") && are("number", "bigint"))
    return (value) => (typeof value === "string" ? (numberIn(value) ?? value) : value);
  if (!(isMixed || isNumeric(type)) || !are("string")) return undefined;
  const textOf = (number: number | bigint): string =>
    type.kind === "double" ? doubleText(number as number) : String(number);
  return (value) => (typeof value === "number" || typeof value === "bigint" ? textOf(value) : value);
}

const converted = (vector: Vector, convert: Conversion | undefined): Vector =>
  convert ? new ValuesVector(valuesBetween(vector, 0, vector.length).map(convert)) : vector;

/** For each key, the rows of a table that have it in the named columns. One search serves all the keys. */
export async function relatedRows(
  run: Run,
  scan: Scan,
  { columns: names, ignoresCase }: Link,
  keys: readonly Row[],
): Promise<Batch[]> {
  const columns = names.map((name): Column => requireByName("column", scan.columns, name));
  const parts = columns.map((_, i) => keys.map((key) => key[i]));
  const conversions = columns.map(({ type }, i) => conversionFor(parts[i], type));
  const fold = ignoresCase ? withoutCase : undefined;
  const wanted = parts.map((part) => converted(new ValuesVector(part), fold));
  const index = new RowIndex(
    columns.map(({ type }, i) => (conversions[i] ? VARIANT : type)),
    run.budget,
  );
  index.wantOnly(wanted);

  const firsts = [...new Set(parts[0])].filter((value) => value !== null);
  if (firsts.length > 0) {
    const [{ name, type }] = columns;
    const among: Condition = {
      column: name,
      operator: "in",
      value: firsts,
      ignoresCase: ignoresCase && !isNumeric(type),
    };
    // An index holds values as they are stored, so it cannot find those that need converting.
    const source = narrowed(scan, run.tables, () => (conversions[0] ? [] : [among])) ?? scan;
    const read = (batch: Batch): [Batch, Vector[]] => [
      batch,
      columns.map(({ id }, i) => converted(converted(batch.column(id), conversions[i]), fold)),
    ];
    for await (const [batch, found] of inPieces(run, source, run.open(source, everything([])), read))
      index.add(batch, found);
  }
  const { rows, starts, order } = index.buckets();
  return Array.from(index.idsOf(wanted), (id) => rows.select(order.subarray(starts[id], starts[id + 1])));
}

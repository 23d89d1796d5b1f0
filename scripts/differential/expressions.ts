import type { Row } from "../../src/expr/definition.ts";
import { columnsUsed } from "../../src/expr/expr.ts";
import { canFail } from "../../src/expr/traits.ts";
import { structOf, typeName } from "../../src/types/data-type.ts";
import { hasCode, ReshapeError } from "../../src/types/errors.ts";
import { toJsonText } from "../../src/types/to-json.ts";
import { columnDifference, rowDifference } from "./compare.ts";
import { type Selection, select, type Table } from "./evaluate.ts";
import type { Spark } from "./spark.ts";

function attempt<T>(work: () => T): T | ReshapeError {
  try {
    return work();
  } catch (error) {
    if (error instanceof ReshapeError) return error;
    throw error;
  }
}

async function differenceOver(
  spark: Spark,
  text: string,
  selection: Selection,
  rows: readonly Row[],
): Promise<string | undefined> {
  const answer = await spark.ask(`SELECT * FROM t WHERE id IN (${rows.map(([id]) => id)})`, text);
  if (!answer.columns) return `accepted, but Spark refuses: ${answer.refused}`;
  const columns = selection.fields.map(({ name, type }) => [name, typeName(type)]);
  const ours = attempt(() => selection.run(rows));
  if (ours instanceof ReshapeError) {
    if (hasCode(ours, "BAD_VALUE") && !/sum|avg/.test(text) && !selection.exprs.some(canFail))
      return `canFail missed: ${ours.message}`;
    return answer.failed ? undefined : `failed (${ours.message}), but Spark has ${answer.rows}`;
  }
  if (!answer.rows) return `answered, but Spark fails: ${answer.failed}`;
  const texts = ours.map((row) => toJsonText(row, structOf(selection.fields)));
  const difference = rowDifference(texts, answer.rows);
  const source = texts.length === rows.length ? rows[Number(/^row (\d+)/.exec(difference ?? "")?.[1])] : undefined;
  return difference
    ? `${difference}${source ? `, for id ${source[0]}` : ""}`
    : columnDifference(columns, answer.columns);
}

/** How one item of a select differs from Spark's over the view `t`, in values, types, names or errors. */
export async function expressionDifference(spark: Spark, text: string, table: Table): Promise<string | undefined> {
  const selection = attempt(() => select(text, table.fields));
  if (selection instanceof ReshapeError) {
    const { rows } = await spark.ask("SELECT * FROM t", text);
    return rows && `refused (${selection.message.split("\n")[0]}), but Spark answers`;
  }
  // One bad row would hide the rest, so the good rows are asked apart from it.
  const bad = table.rows.filter((row) => attempt(() => selection.run([row])) instanceof ReshapeError);
  const good = table.rows.filter((row) => !bad.includes(row));
  for (const rows of [good, bad.slice(0, 1)]) {
    const difference = rows.length > 0 ? await differenceOver(spark, text, selection, rows) : undefined;
    if (difference) return difference + inputsOf(difference, selection, table);
  }
  return undefined;
}

function inputsOf(difference: string, { exprs }: Selection, { fields, rows }: Table): string {
  const row = rows[Number(/for id (\d+)$/.exec(difference)?.[1])];
  const used = [...new Set(exprs.flatMap(columnsUsed))].filter((id) => row && id < fields.length);
  return used.map((id) => `, ${fields[id].name} = ${toJsonText(row[id], fields[id].type)}`).join("");
}

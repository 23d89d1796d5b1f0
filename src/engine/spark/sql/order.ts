import type { Position } from "../../../plan/order.ts";
import type { OrderKey } from "../../../plan/plan.ts";
import type { DataType } from "../../../types/data-type.ts";
import { widened } from "../../../types/narrow-type.ts";
import type { Draft } from "./draft.ts";
import { withoutDecimals } from "./forms.ts";
import { literalSql } from "./literal.ts";
import { columnName } from "./types.ts";

/** An `OrderKey` whose value is any SQL. */
export interface SortTerm {
  readonly sql: string;
  readonly type: DataType;
  readonly descending: boolean;
  readonly nullsFirst: boolean;
}

export const termsOf = (order: readonly OrderKey[]): SortTerm[] =>
  order.map(({ column, descending, nullsFirst }) => ({
    sql: withoutDecimals(columnName(column), column.type),
    type: widened(column.type),
    descending,
    nullsFirst,
  }));

/** An ORDER BY clause with a space before it, or nothing for the one row that has no order. */
export function orderBy(terms: readonly SortTerm[]): string {
  const items = terms.map(({ sql, descending, nullsFirst }) => {
    const nulls = descending === nullsFirst ? ` NULLS ${nullsFirst ? "FIRST" : "LAST"}` : "";
    return `${sql}${descending ? " DESC" : ""}${nulls}`;
  });
  return items.length > 0 ? ` ORDER BY ${items.join(", ")}` : "";
}

/** Whether a term's value comes after `value`, which is undefined for null. With `orEqual` it may also be the same. */
function beyond({ sql, descending, nullsFirst }: SortTerm, value: string | undefined, orEqual: boolean): string {
  if (value === undefined && orEqual) return nullsFirst ? "true" : `${sql} IS NULL`;
  if (value === undefined) return nullsFirst ? `${sql} IS NOT NULL` : "false";
  const comparison = `${sql} ${descending ? "<" : ">"}${orEqual ? "=" : ""} ${value}`;
  return nullsFirst ? comparison : `(${comparison} OR ${sql} IS NULL)`;
}

/** True for the rows that come after a position, and with `orAt` for the one at it. */
export function isAfter(terms: readonly SortTerm[], position: Position, draft: Draft, orAt = false): string {
  if (terms.length === 0) return String(orAt);
  const values = terms.map(({ type }, i) => (position[i] === null ? undefined : literalSql(position[i], type, draft)));
  if (terms.length === 1) return beyond(terms[0], values[0], orAt);
  const decisions = terms.map(
    (term, i) => `WHEN NOT (${term.sql} <=> ${values[i] ?? "NULL"}) THEN ${beyond(term, values[i], false)}`,
  );
  // The first test adds nothing to the meaning, but lets Spark skip whole files and row groups.
  return `${beyond(terms[0], values[0], true)} AND CASE ${decisions.join(" ")} ELSE ${orAt} END`;
}

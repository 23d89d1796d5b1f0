import { isIntegral } from "../../../types/data-type.ts";
import type { Draft } from "./draft.ts";
import { orderBy, type SortTerm } from "./order.ts";
import { structSql } from "./types.ts";

/** Columns that tell where a row stands in its group. Spark gives an aggregate its rows in no particular order. */
export class Ranks {
  private readonly groupKeys: readonly string[];
  private readonly draft: Draft;
  private readonly names = new Map<string, string>();

  constructor(groupKeys: readonly string[], draft: Draft) {
    this.groupKeys = groupKeys;
    this.draft = draft;
  }

  /** The select items that compute the columns asked for so far. */
  get items(): string[] {
    return Array.from(this.names, ([sql, name]) => `${sql} AS ${name}`);
  }

  /** A value that is never null, and is less for a row that comes earlier. */
  by(terms: readonly SortTerm[]): string {
    if (terms.length === 0) return "0";
    // A struct needs no shuffle, but ascends in every field, and only integers can be turned round.
    if (terms.some(({ descending, type }) => descending && !isIntegral(type))) return this.numbering([], terms);
    const fields = terms.flatMap(({ sql, descending, nullsFirst }) => [
      ...(nullsFirst ? [] : [`${sql} IS NULL`]),
      descending ? `~${sql}` : sql,
    ]);
    return this.column(structSql(fields));
  }

  /** True for the first row of a group that has each combination of `values`. */
  isFirstWith(values: readonly string[], terms: readonly SortTerm[]): string {
    return terms.length === 0 ? "true" : `${this.numbering(values, terms)} = 1`;
  }

  private numbering(values: readonly string[], terms: readonly SortTerm[]): string {
    const parts = [...this.groupKeys, ...values];
    return this.column(
      `row_number() OVER (${parts.length > 0 ? `PARTITION BY ${parts.join(", ")}` : ""}${orderBy(terms)})`,
    );
  }

  private column(sql: string): string {
    const name = this.names.get(sql) ?? this.draft.fresh();
    this.names.set(sql, name);
    return name;
  }
}

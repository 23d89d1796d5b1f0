import type { Limits } from "../../../types/limits.ts";
import type { Statement } from "../connect/client.ts";

/** One statement while it is written: its named subqueries and its bound values. */
export class Draft {
  readonly limits: Limits;
  private readonly subqueries: string[] = [];
  private readonly markers = new Map<string | Uint8Array, string>();
  private names = 0;

  constructor(limits: Limits) {
    this.limits = limits;
  }

  /** A marker for a value, which travels beside the SQL. */
  bind(value: string | Uint8Array): string {
    const marker = this.markers.get(value) ?? `p${this.markers.size + 1}`;
    this.markers.set(value, marker);
    return `:${marker}`;
  }

  /** A name that nothing else has. */
  fresh(): string {
    return `v${++this.names}`;
  }

  /** A lambda whose parameters have fresh names. */
  lambda(body: (...parameters: string[]) => string, count = 1): string {
    const parameters = Array.from({ length: count }, () => this.fresh());
    return `(${parameters.join(", ")}) -> ${body(...parameters)}`;
  }

  /** Lets `body` use a value many times, which is still written and computed once. */
  sharing(sql: string, body: (value: string) => string): string {
    return /^[\w:.-]+$/.test(sql) ? body(sql) : `transform(array(${sql}), ${this.lambda(body)})[0]`;
  }

  /** Names a query, for later ones to read. */
  define(query: string): string {
    const name = `t${this.subqueries.length + 1}`;
    this.subqueries.push(`${name} AS (${query})`);
    return name;
  }

  /** A subquery with more columns than `from`, if any are given. */
  extend(from: string, items: readonly string[]): string {
    return items.length > 0 ? this.define(`SELECT *, ${items.join(", ")} FROM ${from}`) : from;
  }

  /** A select list, which SQL does not allow to be empty. */
  list(items: readonly string[], filler = "1"): string {
    return items.join(", ") || `${filler} AS ${this.fresh()}`;
  }

  finish(query: string): Statement {
    const values = new Map(Array.from(this.markers, ([value, marker]) => [marker, value]));
    return { text: `WITH ${this.subqueries.join(",\n")}\n${query}`, values };
  }
}

import type { Limits } from "../../../types/limits.ts";
import type { Statement } from "../connect/client.ts";

export const lambdaSql = (parameters: readonly string[], body: string): string =>
  `${parameters.length === 1 ? parameters[0] : `(${parameters.join(", ")})`} -> ${body}`;

/** A query as a table for another to read. */
export const subquery = (query: string): string => `(\n${query})`;

/** A subquery with more columns than `from`, if any are given. */
export const extended = (from: string, items: readonly string[]): string =>
  items.length > 0 ? subquery(`SELECT *, ${items.join(", ")} FROM ${from}`) : from;

/** One statement while it is written: its bound values and the names that it has used. */
export class Draft {
  readonly limits: Limits;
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
    return lambdaSql(parameters, body(...parameters));
  }

  /** Lets `body` use a value many times, which is still written and computed once. */
  sharing(sql: string, body: (value: string) => string): string {
    return /^[\w:.-]+$/.test(sql) ? body(sql) : `transform(array(${sql}), ${this.lambda(body)})[0]`;
  }

  /** A select list, which SQL does not allow to be empty. */
  list(items: readonly string[], filler = "1"): string {
    return items.join(", ") || `${filler} AS ${this.fresh()}`;
  }

  finish(query: string): Statement {
    const values = new Map(Array.from(this.markers, ([value, marker]) => [marker, value]));
    return { text: query, values };
  }
}

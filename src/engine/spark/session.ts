import { setMaxListeners } from "node:events";
import type { PlanNode, Scan } from "../../plan/plan.ts";
import type { Budget } from "../../types/budget.ts";
import { type Field, sameType } from "../../types/data-type.ts";
import { quoted, ReshapeError } from "../../types/errors.ts";
import type { Limits } from "../../types/limits.ts";
import type { Row, RowQuery, Session } from "../engine.ts";
import type { CachedCatalog } from "./catalog/cached-catalog.ts";
import { keyField } from "./catalog/row-key.ts";
import type { SparkClient } from "./connect/client.ts";
import { withDistinctPositions } from "./distinct-positions.ts";
import { planError, suggestsStaleCatalog } from "./errors.ts";
import { explain } from "./explain.ts";
import { type Context, countQuery, type Query, rowsQuery } from "./sql/query.ts";
import type { TableSql } from "./sql/scan.ts";

const sameFields = (a: readonly Field[], b: readonly Field[]): boolean =>
  a.length === b.length && a.every(({ name, type }, i) => name === b[i].name && sameType(type, b[i].type));

/** One request's reads. Each is one Spark statement. */
export class SparkSession implements Session {
  private readonly client: SparkClient;
  private readonly catalog: CachedCatalog;
  private readonly budget: Budget;
  private readonly context: Context;
  private readonly closing = new AbortController();

  constructor(client: SparkClient, catalog: CachedCatalog, limits: Limits, budget: Budget) {
    this.client = client;
    this.catalog = catalog;
    this.budget = budget;
    this.context = { limits, table: (scan) => this.table(scan) };
    setMaxListeners(0, this.closing.signal);
  }

  async *stream(query: RowQuery): AsyncGenerator<readonly Row[]> {
    yield* withDistinctPositions(this.run(query.node, rowsQuery(query, this.context)), query);
  }

  async count(node: PlanNode): Promise<number> {
    let count = 0;
    for await (const [[rows]] of this.run(node, countQuery(node, this.context))) count = Number(rows);
    return count;
  }

  async explain(query: RowQuery): Promise<string> {
    return explain(query.node, rowsQuery(query, this.context).statement);
  }

  close(): void {
    this.closing.abort();
  }

  private table(scan: Scan): TableSql {
    const table = this.catalog.current.tables.get(scan.table);
    if (table && sameFields(table.columns, scan.columns) && sameFields(table.key.map(keyField), scan.key)) return table;
    throw new ReshapeError("ENGINE_UNAVAILABLE", `Table ${quoted(scan.table)} has just changed. Try again.`);
  }

  private async *run(node: PlanNode, { statement, types }: Query): AsyncGenerator<readonly Row[]> {
    this.budget.check();
    const job = new AbortController();
    const stop = (): void => job.abort();
    const { signal } = this.closing;
    if (signal.aborted) stop();
    signal.addEventListener("abort", stop);
    const parts = this.client.stream(statement, types, job.signal);
    try {
      for (;;) {
        const { done, value } = await this.budget.watch(parts.next(), stop);
        if (done) return;
        yield value;
        while (this.budget.exhausted()) await this.budget.nextTurn();
      }
    } catch (error) {
      if (suggestsStaleCatalog(error)) this.catalog.doubt();
      throw planError(error, node, this.context.limits);
    } finally {
      signal.removeEventListener("abort", stop);
      stop();
    }
  }
}

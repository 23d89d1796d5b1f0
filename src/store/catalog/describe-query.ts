import { Budget } from "../../types/budget.ts";
import { hasCode } from "../../types/errors.ts";
import { resolveLimits } from "../../types/limits.ts";
import { findByName } from "../../types/names.ts";
import type { Connection } from "../connection.ts";
import type { QueryRunners } from "../read/query-runner.ts";
import { queryStatement } from "../read/query-scan.ts";
import type { Raw, StoredColumn, StoredTable } from "../stored-table.ts";
import { knownTyping, sampledColumn, type TypeSources } from "./describe-table.ts";
import type { Shape } from "./introspect.ts";

const SAMPLE_ROWS = 1000;
/** Processor time, so that a view's types do not depend on how busy the machine is. */
const SAMPLE_CPU_MS = 600;

/** Types SQL views. A column passed on from a table has that column's type, and any other is sampled. */
export class QueryDescriber {
  private readonly connection: Connection;
  private readonly runners: QueryRunners;
  private readonly tables: readonly StoredTable[];
  /** After this many views have proved too slow to sample, start-up waits for no more. */
  private patience = 2;

  constructor(connection: Connection, runners: QueryRunners, tables: readonly StoredTable[]) {
    this.connection = connection;
    this.runners = runners;
    this.tables = tables;
  }

  async describe(shape: Shape, sources: TypeSources): Promise<StoredTable> {
    // In a union, SQLite names the origin in just one of the arms.
    const origins = shape.derived?.words.includes("union")
      ? []
      : this.connection.db.prepare(queryStatement(shape)).columns();
    const known = shape.columns.map((column, i) => {
      if (findByName(sources.declarations, column.name)) return knownTyping(column, sources);
      const table = this.tables.find(({ name }) => name === origins[i]?.table);
      return table?.columns.find(({ name }) => name === origins[i].column);
    });
    const rows = known.includes(undefined) ? await this.sample(shape) : [];
    const columns = shape.columns.map((column, i): StoredColumn => {
      const typing = known[i];
      if (typing)
        return { ...column, type: typing.type, encoding: typing.encoding, irregular: typing.irregular, guessed: false };
      const values = rows.map((row) => row[i]).filter((value) => value !== null);
      return sampledColumn(this.connection, column, values, sources);
    });
    return { ...shape, columns };
  }

  private async sample(shape: Shape): Promise<Raw[][]> {
    if (this.patience === 0) return [];
    const budget = new Budget(resolveLimits());
    const runner = await this.runners.take(budget);
    try {
      const open = { sql: queryStatement(shape), skip: 0 };
      return (await runner.ask({ open, rows: SAMPLE_ROWS, cpuMs: SAMPLE_CPU_MS }, budget)).rows;
    } catch (error) {
      if (!hasCode(error, "LIMIT_EXCEEDED") && !hasCode(error, "ENGINE_UNAVAILABLE")) throw error;
      if (!runner.alive) this.patience--;
      return [];
    } finally {
      await this.runners.giveBack(runner, budget);
    }
  }
}

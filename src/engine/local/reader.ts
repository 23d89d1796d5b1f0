import { orderIds } from "../../plan/order.ts";
import { type PlanNode, type Scan, scanOf } from "../../plan/plan.ts";
import { explained } from "../../store/sqlite-errors.ts";
import type { Budget } from "../../types/budget.ts";
import type { Link, Reader, Row, RowQuery } from "../engine.ts";
import type { Batch } from "./batches/batch.ts";
import { explain } from "./explain.ts";
import { startRun } from "./open.ts";
import { everything, type Operator } from "./operator.ts";
import { optimise, unsorted } from "./optimise/optimise.ts";
import { inPieces } from "./pieces.ts";
import { relatedRows } from "./related.ts";
import type { Run } from "./run.ts";
import { seek, window } from "./seek.ts";
import { materialise } from "./sorting/sorter.ts";
import type { SnapshotTables } from "./tables.ts";

export interface Tuning {
  readonly batchRows: number;
  readonly optimises: boolean;
}

/** Gives the rows that stand in for a plan's table. */
export type GivenRows = (scan: Scan, tables: SnapshotTables) => Batch;

/** Runs plans on one snapshot. */
export class LocalReader implements Reader {
  private readonly tables: () => Promise<SnapshotTables>;
  private readonly budget: Budget;
  private readonly tuning: Tuning;
  private readonly given: GivenRows | undefined;

  constructor(tables: () => Promise<SnapshotTables>, budget: Budget, tuning: Tuning, given?: GivenRows) {
    this.tables = tables;
    this.budget = budget;
    this.tuning = tuning;
    this.given = given;
  }

  async *stream(query: RowQuery): AsyncGenerator<readonly Row[]> {
    const { columns, after, reverse = false, skip = 0, limit = Number.POSITIVE_INFINITY } = query;
    try {
      const { run, root } = await this.start(query.node);
      // The row at the cursor is found and dropped, so it counts too.
      const expected = skip + limit + (after ? 1 : 0);
      const demand = { needed: new Set([...columns, ...orderIds(root)]), from: after, reverse, expected };
      const batches = window(seek(run.open(root, demand), root, demand, true), skip, limit);
      yield* inPieces(run, root, batches, (batch) => materialise(batch, columns, this.budget).rows, run.batchRows);
    } catch (error) {
      throw explained(error);
    }
  }

  async count(node: PlanNode): Promise<number> {
    try {
      const { run, root } = await this.start(this.tuning.optimises ? unsorted(node) : node);
      let count = 0;
      for await (const batch of run.open(root, everything(orderIds(root)))) count += batch.length;
      return count;
    } catch (error) {
      throw explained(error);
    }
  }

  async explain({ node, columns }: RowQuery): Promise<string> {
    const { root, tables } = await this.start(node);
    return explain(root, columns, tables);
  }

  async related(node: PlanNode, link: Link, keys: readonly Row[]): Promise<Reader[]> {
    const { tables, budget, tuning } = this;
    try {
      const run = startRun({ budget, tables: await tables(), batchRows: tuning.batchRows });
      const groups = await relatedRows(run, scanOf(node), link, keys);
      return groups.map((rows) => new LocalReader(tables, budget, tuning, () => rows));
    } catch (error) {
      throw explained(error);
    }
  }

  private async start(node: PlanNode): Promise<{ run: Run; root: Operator; tables: SnapshotTables }> {
    const { budget, tuning } = this;
    const tables = await this.tables();
    while (budget.exhausted()) await budget.nextTurn();
    const scan = scanOf(node);
    const given = this.given && { key: scan.key, rows: this.given(scan, tables) };
    const root = tuning.optimises ? optimise(node, given ? undefined : tables) : node;
    return { run: startRun({ budget, tables, batchRows: tuning.batchRows, given }), root, tables };
  }
}

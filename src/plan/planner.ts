import { checkPredicate } from "../expr/check/items.ts";
import type { Column } from "../expr/expr.ts";
import type { DataType } from "../types/data-type.ts";
import { quoted, ReshapeError, within } from "../types/errors.ts";
import { type Limits, limitExceeded } from "../types/limits.ts";
import { requireByName } from "../types/names.ts";
import type { Value } from "../types/value.ts";
import { leftOutAfter } from "./left-out.ts";
import { withOrderAdvice } from "./order-advice.ts";
import type { Frame, PlanNode, Scan } from "./plan.ts";
import { checkWidth, type Planning } from "./planning.ts";
import { paramsOf } from "./request-json.ts";
import { slipsIn } from "./slips.ts";
import type { Source, TableSource } from "./source.ts";
import { applyStep, stepName } from "./step.ts";
import { type PlacedStep, placedSteps, stepsOf, type Transform } from "./transform.ts";
import { applyFilter } from "./typed-filter.ts";

/** The rows of a table that one user may see: all (`true`), none (`false`), or those that pass an expression. */
export type RowRule = boolean | { readonly where: string; readonly params?: Readonly<Record<string, unknown>> };

/** Gives the rule for a table. No rule allows every row, except of a SQL view over a table that has one. */
export type RowPolicy = (table: string) => RowRule | undefined;

export interface Environment {
  readonly sources: readonly Source[];
  readonly limits: Limits;
  readonly policy?: RowPolicy;
}

export const restricts = (rule: RowRule | undefined): boolean => rule !== undefined && rule !== true;

const MOST_WARNINGS = 20;

/** Parameters that remember which of them have been read. */
class Params extends Map<string, Value> {
  readonly read = new Map<string, Value | undefined>();

  override get(name: string): Value | undefined {
    this.read.set(name, super.get(name));
    return super.get(name);
  }
}

/** Turns one field's arguments into a checked plan. It reads no rows. */
export class Planner implements Planning {
  readonly limits: Limits;
  readonly warnings: string[] = [];
  /** The names of the tables and views opened. */
  readonly used = new Set<string>();
  params = new Params();
  private readonly environment: Environment;
  private columnCount = 0;
  private stepCount = 0;

  constructor(environment: Environment) {
    this.environment = environment;
    this.limits = environment.limits;
  }

  plan(source: string, transform: Transform): Frame {
    const opened = this.open(source, transform.search ?? undefined);
    this.params = new Params(paramsOf(transform.params, this.limits));
    const filtered = transform.filter ? applyFilter(opened, transform.filter, this) : opened;
    try {
      return this.applySteps(filtered, stepsOf(transform));
    } catch (error) {
      throw withOrderAdvice(error, opened.columns);
    }
  }

  open(name: string, search?: string): Frame {
    const source = requireByName("table", this.environment.sources, name);
    this.used.add(source.name);
    if (source.kind === "table") return this.openTable(source, search);
    const base = this.open(source.base);
    return within(`view ${quoted(source.name)}`, () => this.applySteps(base, placedSteps(source.steps)));
  }

  newColumn(name: string, type: DataType): Column {
    return Object.freeze({ id: this.columnCount++, name, type });
  }

  countStep(): void {
    if (++this.stepCount > this.limits.maxSteps) throw limitExceeded(this.limits, "maxSteps");
  }

  warn(message: string): void {
    if (this.warnings.length < MOST_WARNINGS && !this.warnings.includes(message)) this.warnings.push(message);
  }

  private applySteps(start: Frame, steps: readonly PlacedStep[]): Frame {
    const { node, columns } = steps.reduce(
      (frame, { place, step }) =>
        within(place, () => {
          this.countStep();
          const next = applyStep(frame, stepName(step), step, this);
          checkWidth(this, next.columns);
          for (const slip of slipsIn(step, frame.columns)) this.warn(slip);
          const leftOut = leftOutAfter(frame, next);
          return { ...next, node: Object.freeze(next.node), columns: Object.freeze(next.columns), leftOut };
        }),
      start,
    );
    // Whoever reads a view sees its columns, and nothing that it left out or grouped.
    return Object.freeze({ node, columns });
  }

  private openTable(source: TableSource, search: string | undefined): Frame {
    const { table } = source;
    const shown = new Set(source.columns.map(({ name }) => name));
    const columns = table.columns.map(({ name, type }) => this.newColumn(name, type));
    const key = table.key.map(({ name, type }) => this.newColumn(name, type));
    const secretKey = columns.some(({ name }) => !shown.has(name) && key.some((part) => part.name === name));
    const scan: Scan = Object.freeze({ kind: "scan", table: table.name, columns, key, secretKey, search });
    return { node: this.restricted(scan, source), columns: columns.filter(({ name }) => shown.has(name)) };
  }

  private restricted(scan: Scan, { name, table }: TableSource): PlanNode {
    const { policy } = this.environment;
    const rule = policy?.(name);
    if (rule === undefined && table.derived?.tables.some((read) => restricts(policy?.(read)))) {
      throw new ReshapeError(
        "FORBIDDEN",
        `${quoted(name)} reads a table whose rows are restricted, and has no rule of its own.`,
      );
    }
    if (rule === undefined || rule === true) return scan;
    const { where, params } = rule === false ? { where: "false", params: undefined } : rule;
    try {
      const predicate = checkPredicate(where, {
        columns: scan.columns,
        params: paramsOf(params, this.limits),
        limits: this.limits,
      });
      return { kind: "filter", input: scan, predicate, isPolicy: true };
    } catch (cause) {
      // The owner's mistake: its message may name hidden columns, so it is not one for the client.
      throw new Error(`The row rule for ${quoted(name)} is faulty: ${(cause as Error).message}`, { cause });
    }
  }
}

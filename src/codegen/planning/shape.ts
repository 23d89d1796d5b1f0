import type { CastField, ColumnField, SourceModel } from "../../graphql/model/model.ts";
import { filterOf } from "../../graphql/request/arguments.ts";
import { NodeColumns } from "../../graphql/request/node-columns.ts";
import type { Arguments } from "../../graphql/request/selection.ts";
import type { Frame } from "../../plan/plan.ts";
import { Planner } from "../../plan/planner.ts";
import { applyStep, stepName } from "../../plan/step.ts";
import { type DataType, schemaDdl, structOf } from "../../types/data-type.ts";
import { ReshapeError, within } from "../../types/errors.ts";
import { resolveLimits } from "../../types/limits.ts";
import { findByName } from "../../types/names.ts";
import type { SchemaModel } from "../schema-model.ts";
import { hasVariable } from "./arguments.ts";
import { closedStep, keepsColumns, openSteps } from "./open-steps.ts";
import { sampleParams } from "./sample-params.ts";
import { sharedType } from "./shared-type.ts";

/** A server may have raised these, so they are left for it to enforce. */
const LIMITS = resolveLimits({
  maxSteps: Infinity,
  maxColumns: Infinity,
  maxExpressionLength: Infinity,
  maxPageRows: Infinity,
  maxQueryFields: Infinity,
});

/** The plan so far, for one choice of values for the parameters. */
interface Trial {
  readonly planner: Planner;
  readonly frame: Frame;
  /** Whether it stands for all values of its kind. A null stands only for itself, so its failure hides no shape. */
  readonly isSample: boolean;
}

/** The columns of one field's rows, whatever values its variables have. */
export interface Shape {
  readonly row: DataType;
  /** Checks a field of a node, and gives its type unless that depends on a variable. */
  select(name: string, field: ColumnField | CastField, args: Arguments): DataType | undefined;
}

const UNKNOWN_COLUMN = /^[^"]*Unknown column "/;

/** Whether a failure of every trial is the document's fault, rather than that of the made-up values. */
function isCertain(error: ReshapeError, trials: readonly Trial[]): boolean {
  const readsVariable = trials.some(({ planner }) => planner.params.read.size > 0);
  const isOneInput = new Set(trials.map(({ frame }) => schemaDdl(frame.columns))).size === 1;
  return (isOneInput && !readsVariable) || UNKNOWN_COLUMN.test(error.message);
}

/** The results of `work` in each trial, or nothing if whether it succeeds depends on a variable. */
function attempt<T>(trials: readonly Trial[], work: (trial: Trial) => T): T[] | undefined {
  const results: T[] = [];
  const failures = new Map<Trial, ReshapeError>();
  for (const trial of trials) {
    trial.planner.params.read.clear();
    try {
      results.push(work(trial));
    } catch (error) {
      if (!(error instanceof ReshapeError)) throw error;
      failures.set(trial, error);
    }
  }
  const fault = results.length === 0 && [...failures.values()].find((error) => isCertain(error, trials));
  if (fault) throw fault;
  return [...failures.keys()].some(({ isSample }) => isSample) ? undefined : results;
}

const rowOf = (trials: readonly Trial[]): DataType =>
  trials.map(({ frame }): DataType => structOf(frame.columns)).reduce(sharedType);

/**
 * Runs the server's planner over a field's arguments, a step at a time. It throws what the server is sure to refuse,
 * and gives nothing where a variable decides which columns there are.
 */
export function planShape(model: SourceModel, args: Arguments, { sources, prefix }: SchemaModel): Shape | undefined {
  const filter = args.filter && !hasVariable(args.filter) ? filterOf(model, args.filter as Arguments, LIMITS) : null;
  const { samples, empty } = sampleParams(args.params, LIMITS);
  let trials = samples.concat(empty ?? []).map((params): Trial => {
    // Its own table comes first, since a user's schema may hold another database's table of the same name.
    const planner = new Planner({
      sources: [model.source, ...sources.filter((other) => other !== model.source)],
      limits: LIMITS,
    });
    const frame = planner.plan(model.source.name, { filter });
    planner.params = params;
    return { planner, frame, isSample: params !== empty };
  });

  for (const { place, step } of openSteps(args)) {
    const closed = closedStep(step, trials[0].frame);
    // A user's own schema describes only some of the tables that can be joined.
    const joinsUnseen = prefix !== "" && closed?.join && !findByName(sources, closed.join.table);
    if (!closed || joinsUnseen) return undefined;
    const next = attempt(trials, (trial) => ({
      ...trial,
      frame: within(place, () => applyStep(trial.frame, stepName(closed), closed, trial.planner)),
    }));
    if (keepsColumns(closed)) continue;
    if (!next || rowOf(next).kind !== "struct") return undefined;
    trials = next;
  }

  return {
    row: rowOf(trials),
    select(name, field, fieldArgs): DataType | undefined {
      if (hasVariable(fieldArgs)) return undefined;
      const selected = { key: name, name, args: fieldArgs, children: () => [] };
      const typeIn = ({ frame, planner }: Trial): DataType =>
        new NodeColumns(model, frame, planner).of(selected, field).type;
      return attempt(trials, typeIn)?.reduce(sharedType);
    },
  };
}

import { type Config, checkConfig } from "../config.ts";
import { openLocalEngine } from "../engine/local/local-engine.ts";
import { readSteps } from "../graphql/schema/read-steps.ts";
import { visibleTables } from "../plan/hiding.ts";
import { Planner } from "../plan/planner.ts";
import { requestJson } from "../plan/request-json.ts";
import type { Step } from "../plan/step.ts";
import { loadInMemory } from "../store/load-tables.ts";
import { Budget } from "../types/budget.ts";
import { type Field, TIMESTAMP } from "../types/data-type.ts";
import { badValue, quoted, within } from "../types/errors.ts";
import { fromJson } from "../types/from-json.ts";
import { TypeInference } from "../types/infer-type.ts";
import { type Limits, resolveLimits } from "../types/limits.ts";
import { findByName } from "../types/names.ts";
import { parseSchema } from "../types/parse-type.ts";
import { type Json, orderedObject, toJson } from "../types/to-json.ts";
import type { Value } from "../types/value.ts";
import { checkOptions } from "./check-options.ts";

export interface ReshapeRowsOptions extends Pick<Config, "limits"> {
  /** Types for some or all of the columns, as in `id INT, tags ARRAY<STRING>`. The others are inferred. */
  readonly schema?: string;
  /** Values for the `:name` markers in the steps. */
  readonly params?: Readonly<Record<string, unknown>>;
}

/** The name that a `join` step and an error know the rows by. */
const TABLE = "rows";

interface InputColumn {
  readonly name: string;
  readonly values: Value[];
  onlyDates: boolean;
}

function columnsOf(rows: readonly object[], limits: Limits): InputColumn[] {
  const columns = new Map<string, InputColumn>();
  rows.forEach((row, i) => {
    if (typeof row !== "object" || row === null || Array.isArray(row))
      throw badValue(`rows[${i}]: A row is an object.`);
    for (const [name, given] of Object.entries(row)) {
      const column = columns.get(name) ?? { name, values: rows.map(() => null), onlyDates: true };
      columns.set(name, column);
      column.values[i] = within(`rows[${i}]`, () => requestJson(given, limits));
      column.onlyDates &&= given instanceof Date || column.values[i] === null;
    }
  });
  return [...columns.values()];
}

function fieldOf({ name, values, onlyDates }: InputColumn): Field {
  if (onlyDates && values.some((value) => value !== null)) return { name, type: TIMESTAMP };
  const inference = new TypeInference({ dates: false });
  for (const value of values) inference.add(value);
  return { name, type: inference.type() };
}

/** Runs steps over an array of objects, with no file and no server. Values come back as `rows` gives them. */
export async function reshapeRows(
  rows: readonly object[],
  steps: readonly Step[],
  options: ReshapeRowsOptions = {},
): Promise<Record<string, Json>[]> {
  checkOptions("reshapeRows", options);
  if (!Array.isArray(rows)) throw badValue("rows: Give an array of objects.");
  const limits = resolveLimits(checkConfig({ limits: options.limits }).limits);
  const checkedSteps = readSteps(steps);
  const declared = options.schema === undefined ? [] : parseSchema(options.schema);
  const given = columnsOf(rows, limits);
  const fields = [...declared, ...given.filter(({ name }) => !findByName(declared, name)).map(fieldOf)];
  if (fields.length === 0) return [];
  const sources = fields.map(({ name }) => findByName(given, name)?.values);
  const typed = rows.map((_, i) =>
    fields.map(({ name, type }, at) =>
      within(`rows[${i}], column ${quoted(name)}`, () => fromJson(sources[at]?.[i] ?? null, type)),
    ),
  );

  const database = await loadInMemory({ table: TABLE, fields, mode: "create", rows: [typed] });
  const engine = await openLocalEngine(database, { cacheBytes: limits.maxCacheBytes });
  const budget = new Budget(limits);
  const session = engine.open(budget);
  try {
    const planner = new Planner({ sources: visibleTables((await engine.contents()).tables, []).sources, limits });
    const { node, columns } = planner.plan(TABLE, { steps: checkedSteps, params: options.params });
    const names = columns.map(({ name }) => name);
    const result: Record<string, Json>[] = [];
    for await (const part of session.stream({ node, columns: columns.map(({ id }) => id) })) {
      for (const row of part)
        result.push(
          orderedObject(
            names,
            row.map((value, i) => toJson(value, columns[i].type)),
          ),
        );
    }
    return result;
  } finally {
    session.close();
    budget.end();
    await engine.close();
    database.close();
  }
}

import * as v from "valibot";
import { badTransform } from "./types/errors.ts";
import { LIMIT_NAMES, type Limits } from "./types/limits.ts";

export interface TableConfig {
  /** Column types by name, such as `{ "tags": "ARRAY<STRING>" }`. Other columns are inferred. */
  readonly types?: Readonly<Record<string, string>>;
  /** True hides the table. False serves a SQL view although it may read something hidden. */
  readonly hidden?: boolean;
  readonly hideColumns?: readonly string[];
  /** On Spark, the columns that tell rows apart and give them their order. */
  readonly key?: readonly string[];
}

export interface ViewConfig {
  readonly table: string;
  /** As in the `steps` argument. */
  readonly steps: readonly unknown[];
}

/** What the config file holds. The library takes the same as options. */
export interface Config {
  readonly tables?: Readonly<Record<string, TableConfig>>;
  readonly views?: Readonly<Record<string, ViewConfig>>;
  readonly limits?: Partial<Limits>;
  readonly spark?: { readonly database?: string };
}

const names = v.optional(v.array(v.string()));
const limit = v.optional(v.pipe(v.number(), v.integer(), v.minValue(0)));

/** Valibot's own `record` passes over keys such as `constructor`, and a table of that name would stay on show. */
const byName = (entry: v.GenericSchema): v.GenericSchema =>
  v.optional(
    v.pipe(
      v.custom<object>(
        (input) => typeof input === "object" && input !== null && !Array.isArray(input),
        "Expected an object",
      ),
      v.transform((object) => new Map(Object.entries(object))),
      v.map(v.string(), entry),
    ),
  );

const CONFIG = v.strictObject({
  tables: byName(
    v.strictObject({ types: byName(v.string()), hidden: v.optional(v.boolean()), hideColumns: names, key: names }),
  ),
  views: byName(v.strictObject({ table: v.string(), steps: v.array(v.unknown()) })),
  limits: v.optional(v.strictObject(Object.fromEntries(LIMIT_NAMES.map((name) => [name, limit])))),
  spark: v.optional(v.strictObject({ database: v.optional(v.string()) })),
});

/** Refuses a setting that is unknown or of the wrong kind, since ignoring one could leave data on show. */
export function checkConfig(input: unknown): Config {
  const [issue] = v.safeParse(CONFIG, input).issues ?? [];
  if (!issue) return input as Config;
  const cause = issue.expected === "never" ? "There is no such setting" : issue.message;
  throw badTransform(`config${issue.path ? `.${v.getDotPath(issue)}` : ""}: ${cause}.`);
}

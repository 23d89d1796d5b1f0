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

/** Settings of `reshapeql serve`. Each has a flag, which wins. The token comes only from the environment. */
export interface ServerConfig {
  readonly host?: string;
  readonly port?: number;
  readonly endpoint?: string;
  readonly cors?: readonly string[];
  readonly allowedHosts?: readonly string[];
  /** A JSON file of queries by id, relative to the config file. */
  readonly persistedOperations?: string;
  readonly explorer?: boolean;
  readonly log?: boolean;
  readonly shutdownMs?: number;
}

/** What the config file holds. The library takes the same as options. */
export interface Config {
  readonly tables?: Readonly<Record<string, TableConfig>>;
  readonly views?: Readonly<Record<string, ViewConfig>>;
  readonly limits?: Partial<Limits>;
  readonly spark?: { readonly database?: string };
  readonly server?: ServerConfig;
}

const names = v.optional(v.array(v.string()));
const text = v.optional(v.string());
const flag = v.optional(v.boolean());
const count = v.optional(v.pipe(v.number(), v.integer(), v.minValue(0)));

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
  tables: byName(v.strictObject({ types: byName(v.string()), hidden: flag, hideColumns: names, key: names })),
  views: byName(v.strictObject({ table: v.string(), steps: v.array(v.unknown()) })),
  limits: v.optional(v.strictObject(Object.fromEntries(LIMIT_NAMES.map((name) => [name, count])))),
  spark: v.optional(v.strictObject({ database: text })),
  server: v.optional(
    v.strictObject({
      host: text,
      port: count,
      endpoint: text,
      cors: names,
      allowedHosts: names,
      persistedOperations: text,
      explorer: flag,
      log: flag,
      shutdownMs: count,
    }),
  ),
});

/** Refuses a setting that is unknown or of the wrong kind, since ignoring one could leave data on show. */
export function checkConfig(input: unknown): Config {
  const [issue] = v.safeParse(CONFIG, input).issues ?? [];
  if (!issue) return input as Config;
  const cause = issue.expected === "never" ? "There is no such setting" : issue.message;
  throw badTransform(`config${issue.path ? `.${v.getDotPath(issue)}` : ""}: ${cause}.`);
}

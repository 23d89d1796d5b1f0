import type Database from "better-sqlite3";
import type { GraphQLSchema } from "graphql";
import { type Config, checkConfig } from "./config.ts";
import type { Engine } from "./engine/engine.ts";
import { type LocalOptions, openLocalEngine } from "./engine/local/local-engine.ts";
import { buildModel } from "./graphql/model/model.ts";
import type { Backend } from "./graphql/request/backend.ts";
import { buildSchema } from "./graphql/schema/build-schema.ts";
import { readSteps } from "./graphql/schema/read-steps.ts";
import { buildCatalog } from "./plan/catalog.ts";
import { checkNames, hidingAllBut, type Shown } from "./plan/hiding.ts";
import { badTransform, within } from "./types/errors.ts";
import { type Limits, resolveLimits } from "./types/limits.ts";
import { findByName, sameName } from "./types/names.ts";
import { parseType } from "./types/parse-type.ts";
import type { Contents } from "./types/table.ts";

/** A SQLite file's path, an in-memory database, or a Spark Connect address. */
export type DataSource = string | Database.Database | { readonly spark: string };

export interface ServiceOptions {
  readonly config?: Config;
  readonly write?: boolean;
  readonly allowRows?: Backend["allowRows"];
  /** Hears, once each, why a table or view is not served. */
  readonly onWarning?: (message: string) => void;
  /** Hides every table and column but these. */
  readonly only?: readonly Shown[];
  /** Settings of the local engine that only tests and the Drizzle bridge need. */
  readonly local?: Partial<LocalOptions>;
}

/** The schema for what the source holds at one moment, and what stands behind it. */
export interface Served {
  readonly schema: GraphQLSchema;
  readonly backend: Backend;
}

/** One data source behind GraphQL. The command line, the server and the library all start from this. */
export interface Service {
  readonly limits: Limits;
  readonly writable: boolean;
  /** The same object until a table or view is added, dropped or retyped. */
  current(): Promise<Served>;
  close(): Promise<void>;
}

async function openEngine(
  source: DataSource,
  config: Config,
  limits: Limits,
  options: ServiceOptions,
): Promise<Engine> {
  const tables = Object.entries(config.tables ?? {});
  if (typeof source === "object" && "spark" in source) {
    if (options.write) throw badTransform("Tables on Spark are served read-only. Leave out --write.");
    const { openSparkEngine } = await import("./engine/spark/spark-engine.ts");
    const keys = tables.flatMap(([table, { key }]) => (key ? { table, columns: key } : []));
    return openSparkEngine(source.spark, { database: config.spark?.database, keys, limits });
  }
  if (options.write && typeof source !== "string")
    throw badTransform("write: Only a database in a file can be written to.");
  const declared = tables.flatMap(([table, { types = {} }]) =>
    Object.entries(types).map(([name, ddl]) => ({
      table,
      name,
      type: within(`config.tables.${table}.types.${name}`, () => parseType(ddl)),
    })),
  );
  const declarations = [...declared, ...(options.local?.declarations ?? [])];
  return openLocalEngine(source, {
    cacheBytes: limits.maxCacheBytes,
    write: options.write,
    ...options.local,
    declarations,
  });
}

/** Refuses a config that names what is not there, or whose views do not plan. */
function checkAgainst(config: Config, contents: Contents, { model }: Backend): void {
  const views = [...contents.views.map(({ name }) => name), ...Object.keys(config.views ?? {})];
  for (const [name, { types = {}, hideColumns = [], hidden }] of Object.entries(config.tables ?? {})) {
    const columns = [...Object.keys(types), ...hideColumns];
    within(`config.tables.${name}`, () => {
      if (findByName(contents.tables, name) || !views.some((view) => sameName(view, name)))
        checkNames(contents.tables, name, columns);
      else if (columns.length > 0 && !hidden)
        throw badTransform("A saved view's columns come from its steps. Type or hide them in the table that it reads.");
    });
  }
  const [fault] = model.catalog.faultyConfigViews;
  if (fault) throw badTransform(`config.views: ${fault}`);
}

export async function openService(source: DataSource, options: ServiceOptions = {}): Promise<Service> {
  const config = checkConfig(options.config ?? {});
  const limits = resolveLimits(config.limits);
  const hiding = Object.entries(config.tables ?? {}).map(([name, table]) => ({ ...table, name }));
  const views = Object.entries(config.views ?? {}).map(([name, view]) => ({ ...view, name }));
  const engine = await openEngine(source, config, limits, options);
  let latest: (Served & { contents: Contents }) | undefined;

  async function current(): Promise<Served & { contents: Contents }> {
    const contents = await engine.contents();
    if (latest?.contents === contents) return latest;
    const rules = options.only ? hidingAllBut(contents.tables, options.only, hiding) : hiding;
    const catalog = buildCatalog(contents, { limits, hiding: rules, views, readSteps });
    const savedViews = contents.views.filter(({ name }) => !findByName(hiding, name)?.hidden);
    const backend: Backend = { engine, limits, model: buildModel(catalog), savedViews, allowRows: options.allowRows };
    if (!latest) checkAgainst(config, contents, backend);
    const warned = latest?.backend.model.catalog.skipped ?? [];
    for (const reason of catalog.skipped) if (!warned.includes(reason)) options.onWarning?.(reason.split("\n")[0]);
    latest = { contents, backend, schema: buildSchema(backend, async () => (await current()).backend) };
    return latest;
  }

  try {
    await current();
  } catch (error) {
    await engine.close();
    throw error;
  }
  return { limits, writable: engine.transact !== undefined, current, close: () => engine.close() };
}

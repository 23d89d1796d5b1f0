import { randomUUID } from "node:crypto";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { graphql } from "graphql";
import { afterAll } from "vitest";
import type { Table } from "../../scripts/differential/evaluate.ts";
import type { Config } from "../../src/config.ts";
import type { Row, RowQuery } from "../../src/engine/engine.ts";
import { parseAddress } from "../../src/engine/spark/connect/address.ts";
import { SparkClient } from "../../src/engine/spark/connect/client.ts";
import { handOver } from "../../src/engine/spark/hand-over.ts";
import { environmentOf } from "../../src/graphql/request/backend.ts";
import { orderIds } from "../../src/plan/order.ts";
import { Planner } from "../../src/plan/planner.ts";
import type { Transform } from "../../src/plan/transform.ts";
import { type DataSource, openService, type Service, type ServiceOptions } from "../../src/service.ts";
import { loadTables } from "../../src/store/load-tables.ts";
import { Budget } from "../../src/types/budget.ts";
import type { DataType } from "../../src/types/data-type.ts";
import { ReshapeError } from "../../src/types/errors.ts";

const given = process.env.RESHAPEQL_TEST_SPARK;
if (!given) throw new Error("These tests need Spark. Run them with: npm run test:spark");
export const SPARK_URL = given;

const PATIENT = { maxRequestMs: 600_000, maxRowMs: 600_000 };

/** A Spark database and a folder for one test file, and the services that it opens. All go when the file ends. */
export function workspace() {
  const database = `test_${randomUUID().slice(0, 8)}`;
  const folder = mkdtempSync(join(tmpdir(), "reshapeql-spark-test-"));
  const client = new SparkClient(parseAddress(SPARK_URL));
  const services: Service[] = [];
  let created: Promise<unknown> | undefined;

  /** Runs a statement in the database, from a session that is not the engine's. */
  async function sql(text: string, types: DataType[] = []) {
    created ??= client.run({ text: `CREATE DATABASE IF NOT EXISTS ${database}` });
    await created;
    return client.run({ text: text.replaceAll("DB.", `${database}.`) }, types);
  }

  async function open(source: DataSource, options: ServiceOptions = {}) {
    const config: Config = {
      ...options.config,
      spark: { database },
      limits: { ...PATIENT, ...options.config?.limits },
    };
    const service = await openService(source, { ...options, config });
    services.push(service);
    return service;
  }

  /** Puts tables in a SQLite file and hands them to Spark. */
  async function load(tables: Record<string, Table>) {
    const file = join(folder, "data.sqlite");
    await loadTables(
      file,
      Object.entries(tables).map(([table, { fields, rows }]) => ({ table, fields, mode: "create", rows: [rows] })),
    );
    const { engine, limits } = (await (await open(file)).current()).backend;
    for await (const { name } of handOver(engine, { folder, replace: false, limits, spark: SPARK_URL, database })) {
      // Several files, none of them in order, so that no answer can lean on the order in which Spark reads rows.
      const [table, files] = [`DB.${name.toLowerCase()}`, `'${join(folder, `${name}-scattered`)}'`];
      await sql(`INSERT OVERWRITE DIRECTORY ${files} USING parquet
        SELECT * FROM (SELECT /*+ REPARTITION(3) */ * FROM ${table}) SORT BY hash(_row)`);
      await sql(`ALTER TABLE ${table} SET LOCATION ${files}`);
    }
    return file;
  }

  afterAll(async () => {
    for (const service of services) await service.close();
    await client.run({ text: `DROP DATABASE IF EXISTS ${database} CASCADE` });
    await client.close();
    rmSync(folder, { recursive: true });
  });

  const spark = (options?: ServiceOptions) => open({ spark: SPARK_URL }, options);
  async function both(tables: Record<string, Table>, options?: ServiceOptions) {
    return { local: await open(await load(tables), options), spark: await spark(options) };
  }
  return { database, folder, sql, open, load, spark, both };
}

export type Both = Awaited<ReturnType<ReturnType<typeof workspace>["both"]>>;

export async function planned(service: Service, table: string, transform: Transform) {
  const { backend } = await service.current();
  return { ...new Planner(environmentOf(backend, undefined)).plan(table, transform), backend };
}

type Window = Omit<RowQuery, "node" | "columns">;

/** The engine's own values: each row's columns, then its position. */
export async function rowsOf(service: Service, table: string, transform: Transform, window: Window = {}) {
  const { node, columns, backend } = await planned(service, table, transform);
  const budget = new Budget(backend.limits);
  const session = backend.engine.open(budget);
  const rows: Row[] = [];
  try {
    const ids = [...columns.map(({ id }) => id), ...orderIds(node)];
    for await (const part of session.stream({ node, columns: ids, ...window })) rows.push(...part);
    return rows;
  } finally {
    session.close();
    budget.end();
  }
}

export const errorOf = (work: Promise<unknown>) =>
  work.then(
    () => Promise.reject(new Error("It did not fail.")),
    (error) => (error instanceof ReshapeError ? error : Promise.reject(error)),
  );

/** A GraphQL response, as a client would parse it. */
export async function ask(service: Service, source: string, variableValues?: Record<string, unknown>) {
  return JSON.parse(
    JSON.stringify(await graphql({ schema: (await service.current()).schema, source, variableValues })),
  );
}

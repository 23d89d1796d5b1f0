import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import { graphql } from "graphql";
import { onTestFinished } from "vitest";
import { openService, type ServiceOptions } from "../../src/service.ts";

/** A folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), "reshapeql-test-"));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

/** Runs SQL on a file, as another program would. */
export function runSql(path: string, sql: string) {
  const db = new Database(path);
  try {
    db.pragma("synchronous = OFF");
    db.exec(sql);
  } finally {
    db.close();
  }
}

export function makeDatabase(sql: string) {
  const path = join(scratchFolder(), "test.sqlite");
  runSql(path, sql);
  return path;
}

/** `INSERT ... SELECT` source that counts `i` from 1 to `count`. */
export const counting = (count: number) =>
  `(WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n WHERE i < ${count}) SELECT i FROM n)`;

/** Opens a file in this process. The caller closes it. */
export async function openApi(path: string, options: ServiceOptions = {}) {
  // The default of one second can pass while a busy machine runs something else.
  const config = { ...options.config, limits: { maxRowMs: 30_000, ...options.config?.limits } };
  const service = await openService(path, { ...options, config });
  const ask = async (source: string, variableValues?: Record<string, unknown>, contextValue?: object) => {
    const { schema } = await service.current();
    return JSON.parse(JSON.stringify(await graphql({ schema, source, variableValues, contextValue })));
  };
  return {
    path,
    service,
    ask,
    /** The value of the query's first field. Any error fails the test. */
    async get(...args: Parameters<typeof ask>) {
      const { data, errors } = await ask(...args);
      if (errors) throw new Error(errors[0].message);
      return Object.values(data)[0];
    },
    /** The query's one error, as `CODE message`. */
    async fault(...args: Parameters<typeof ask>) {
      const { data, errors } = await ask(...args);
      if (errors?.length !== 1) throw new Error(`Expected one error, got ${JSON.stringify(errors ?? data)}`);
      return `${errors[0].extensions?.code} ${errors[0].message}`;
    },
  };
}

/** A database made by `sql`, open until the current test ends. */
export async function apiOver(sql: string, options: ServiceOptions = {}) {
  const api = await openApi(makeDatabase(sql), options);
  onTestFinished(() => api.service.close());
  return api;
}

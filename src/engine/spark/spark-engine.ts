import type { Limits } from "../../types/limits.ts";
import type { Engine } from "../engine.ts";
import { CachedCatalog } from "./catalog/cached-catalog.ts";
import { type CatalogOptions, readCatalog, type SparkCatalog } from "./catalog/read-catalog.ts";
import { parseAddress } from "./connect/address.ts";
import { SparkClient } from "./connect/client.ts";
import { checkVersion } from "./connect/version.ts";
import { ownerError } from "./errors.ts";
import { SparkSession } from "./session.ts";

const CATALOG_FRESH_MS = 30_000;

export interface SparkOptions extends CatalogOptions {
  readonly limits: Limits;
  /** How long the list of tables, and of each one's files, is trusted. */
  readonly catalogFreshMs?: number;
}

/** The engine that has a Spark Connect server run its plans. It is read-only. */
export async function openSparkEngine(url: string, options: SparkOptions): Promise<Engine> {
  const address = parseAddress(url);
  const client = new SparkClient(address);
  const read = (): Promise<SparkCatalog> => readCatalog(client, options);
  try {
    checkVersion(await client.version());
    const catalog = new CachedCatalog(await read(), read, options.catalogFreshMs ?? CATALOG_FRESH_MS);
    return {
      contents: async () => catalog.current.contents,
      open: (budget) => new SparkSession(client, catalog, options.limits, budget),
      close: () => client.close(),
    };
  } catch (error) {
    await client.close();
    throw ownerError(error, address);
  }
}

import { readMigrationFiles } from "drizzle-orm/migrator";
import { ReshapeError } from "../../types/errors.ts";
import { packageFile } from "../../types/package-file.ts";
import type { Connection } from "../connection.ts";

export const CATALOG_PREFIX = "_reshapeql_";
const APPLIED = `${CATALOG_PREFIX}migrations`;

const migrations = readMigrationFiles({ migrationsFolder: packageFile("migrations") });

/** When the newest migration that the file has had was written, or 0 for a file with no catalog. */
export function catalogVersion(connection: Connection): number {
  if (!connection.scalar(`SELECT 1 FROM sqlite_schema WHERE name = '${APPLIED}'`)) return 0;
  const version = Number(connection.scalar(`SELECT max(created_at) FROM ${APPLIED}`));
  if (migrations.some((migration) => migration.folderMillis >= version)) return version;
  throw new ReshapeError(
    "ENGINE_UNAVAILABLE",
    "This database was written by a newer release of reshapeql. Upgrade reshapeql to open it.",
  );
}

/**
 * Brings the catalog up to date inside the caller's transaction. Drizzle's `migrate` would commit by itself,
 * and a failed import would then leave a catalog behind.
 */
export function migrateCatalog(connection: Connection): void {
  const version = catalogVersion(connection);
  for (const { sql, hash, folderMillis } of migrations) {
    if (folderMillis <= version) continue;
    connection.db.exec(`CREATE TABLE IF NOT EXISTS ${APPLIED} (hash TEXT NOT NULL, created_at INTEGER NOT NULL)`);
    for (const statement of sql) connection.db.exec(statement);
    connection.prepare(`INSERT INTO ${APPLIED} VALUES (?, ?)`).run(hash, folderMillis);
  }
}

import { mkdtempSync, rmSync } from "node:fs";
import { constants, tmpdir } from "node:os";
import { join } from "node:path";

/** The path for a database that is deleted when this process ends. */
export function scratchDatabase(): string {
  const folder = mkdtempSync(join(tmpdir(), "reshapeql-"));
  process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
  // A signal skips the exit handlers. Once a server is listening, it has a handler of its own.
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) {
    process.on(signal, () => process.listenerCount(signal) === 1 && process.exit(128 + constants.signals[signal]));
  }
  return join(folder, "data.sqlite");
}

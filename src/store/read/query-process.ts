// The program that runs SQL views. The bundled SQLite cannot interrupt a statement, but a process can be killed.
import { Worker } from "node:worker_threads";
import Database from "better-sqlite3";
import type { QueryReply, QueryRequest } from "./query-runner.ts";

const MOST_BYTES = 2 ** 22;

let db: Database.Database | undefined;
let open: IterableIterator<unknown> | undefined;

function close(): void {
  open?.return?.();
  db?.close();
  [open, db] = [undefined, undefined];
}

function answer(request: QueryRequest & { location?: string | Uint8Array }): QueryReply {
  if (request.open) {
    close();
    const { location = "" } = request;
    db = new Database(typeof location === "string" ? location : Buffer.from(location), { readonly: true });
    open = db.prepare(request.open.sql).raw().safeIntegers().iterate(BigInt(request.open.skip));
  }
  const rows: QueryReply["rows"] = [];
  for (let bytes = 0; open && rows.length < request.rows && bytes < MOST_BYTES; ) {
    const next = open.next();
    if (next.done) close();
    else {
      rows.push(next.value as QueryReply["rows"][number]);
      for (const value of next.value as { length?: number }[]) bytes += value?.length ?? 8;
    }
  }
  if (request.rows === 0) close();
  return { rows, done: !open };
}

/** The processor time, in milliseconds since the start, at which this process is killed. 0 for none. */
const cpuDeadline = new Int32Array(new SharedArrayBuffer(4));

process.on("message", (request: QueryRequest) => {
  const { user, system } = process.cpuUsage();
  Atomics.store(cpuDeadline, 0, request.cpuMs ? (user + system) / 1000 + request.cpuMs : 0);
  try {
    process.send?.(answer(request));
  } catch (error) {
    close();
    process.send?.({ rows: [], done: true, failure: (error as { code?: string }).code ?? "SQLITE_ERROR" });
  }
  Atomics.store(cpuDeadline, 0, 0);
});
process.on("disconnect", () => process.exit());

// Inside an endless statement this thread would never see that the server has gone, or that its time is up.
const watch = `const { workerData } = require("node:worker_threads");
setInterval(() => {
  const [{ user, system }, deadline] = [process.cpuUsage(), Atomics.load(workerData, 0)];
  if (process.ppid !== ${process.ppid} || (deadline > 0 && (user + system) / 1000 > deadline))
    process.kill(process.pid, "SIGKILL");
}, 100)`;
new Worker(watch, { eval: true, execArgv: [], workerData: cpuDeadline }).unref();

process.send?.({ rows: [], done: true });

import Database from "better-sqlite3";
import type { Peer } from "./peer.ts";

export function openSqlite(file: string): Peer {
  const db = new Database(file, { readonly: true });
  return async (workload, args) => db.prepare<[], object>(workload.sqlite(args)).raw().all();
}

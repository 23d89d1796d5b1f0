import { table } from "arquero";
import Database from "better-sqlite3";
import type { Peer } from "./peer.ts";

export function openArquero(file: string): Peer {
  const db = new Database(file, { readonly: true });
  const column = <T>(name: string): T[] => db.prepare<[], T>(`SELECT ${name} FROM posts ORDER BY id`).pluck().all();
  const posts = table({
    id: column("id"),
    title: column("title"),
    tags: column<string>("tags").map((text) => JSON.parse(text)),
    topics: column("topics"),
  });
  db.close();
  return async (workload, args) => workload.arquero?.(posts, args);
}

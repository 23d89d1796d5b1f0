import type { Storage as GraphiqlStorage } from "@graphiql/toolkit";
import type { Table } from "../api/tables.ts";

const INDEX_KEY = "reshapeql:workspaces";
const MAX_WORKSPACES = 20;
/** GraphiQL's keys for the open tabs. Its history and settings are the same for every database. */
const TAB_KEYS = ["graphiql:tabState", "graphiql:query", "graphiql:variables"];

interface Entry {
  readonly id: string;
  /** A hash of each column that the tabs may name. */
  readonly columns: readonly number[];
}

type Store = Pick<Storage, "getItem" | "setItem" | "removeItem" | "key" | "length">;

export interface Workspace {
  readonly storage: GraphiqlStorage;
  /** Keeps the tabs with the database as its tables change. */
  follow(tables: readonly Table[]): void;
}

function hash(text: string): number {
  let sum = 0;
  for (let i = 0; i < text.length; i++) sum = (Math.imul(sum, 31) + text.charCodeAt(i)) | 0;
  return sum;
}

const columnsOf = (tables: readonly Table[]): number[] =>
  tables.flatMap(({ field, columns }) => columns.map(({ name, type }) => hash(JSON.stringify([field, name, type]))));

function entriesIn(store: Store): Entry[] {
  try {
    return JSON.parse(store.getItem(INDEX_KEY) ?? "[]").filter((entry: Entry) => Array.isArray(entry.columns));
  } catch {
    return [];
  }
}

/**
 * Many databases take turns on one port, and so share one browser storage. Saved tabs come back only where every
 * column that they were written against still exists.
 */
export function openWorkspace(store: Store, tables: readonly Table[]): Workspace {
  const present = new Set(columnsOf(tables));
  const [fitting] = entriesIn(store)
    .filter(({ columns }) => (columns.length > 0 ? columns.every((column) => present.has(column)) : present.size === 0))
    .sort((a, b) => b.columns.length - a.columns.length);
  const id = fitting?.id ?? Math.random().toString(36).slice(2);
  const scoped = (key: string): string => (TAB_KEYS.includes(key) ? `${key}:${id}` : key);

  function follow(current: readonly Table[]): void {
    const entries = [{ id, columns: columnsOf(current) }, ...entriesIn(store).filter((entry) => entry.id !== id)];
    for (const oldest of entries.splice(MAX_WORKSPACES)) {
      for (const key of TAB_KEYS) store.removeItem(`${key}:${oldest.id}`);
    }
    store.setItem(INDEX_KEY, JSON.stringify(entries));
  }

  follow(tables);
  const storage: GraphiqlStorage = {
    getItem: (key) => store.getItem(scoped(key)),
    setItem: (key, value) => store.setItem(scoped(key), value),
    removeItem: (key) => store.removeItem(scoped(key)),
    clear(): void {
      // The explorer may share its origin with the user's own app.
      const keys = Array.from({ length: store.length }, (_, i) => store.key(i) ?? "");
      for (const key of keys) if (key.startsWith("graphiql:")) store.removeItem(key);
    },
    get length(): number {
      return store.length;
    },
  };
  return { storage, follow };
}

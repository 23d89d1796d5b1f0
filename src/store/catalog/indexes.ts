import type { Connection } from "../connection.ts";
import type { Index, IndexedColumn } from "../stored-table.ts";

export interface DeclaredIndex extends Index {
  readonly isUsable: boolean;
  readonly isPrimary: boolean;
  /** No two rows agree in all of `columns`. */
  readonly isUnique: boolean;
}

const LISTING = `SELECT name, origin, "unique" FROM pragma_index_list(?) WHERE NOT partial`;
const PARTS = "SELECT name, upper(coll) AS collation FROM pragma_index_xinfo(?) WHERE key ORDER BY seqno";

/** A table's indexes of all its rows, each up to its first expression. */
export function readIndexes(connection: Connection, table: string): DeclaredIndex[] {
  const listed = connection.records<{ name: string; origin: string; unique: number }>(LISTING, table);
  return listed.map(({ name, origin, unique }) => {
    const parts = connection.records<IndexedColumn>(PARTS, name);
    const end = parts.findIndex((part) => part.name === null);
    const columns = end < 0 ? parts : parts.slice(0, end);
    // SQLite will not search any part of an index that has a collation of another program's.
    const isUsable = parts.every(({ collation }) => /^(BINARY|NOCASE|RTRIM)$/.test(collation));
    return { name, columns, isUsable, isPrimary: origin === "pk", isUnique: unique === 1 && end < 0 };
  });
}

import type { Field } from "./data-type.ts";

/** SQLite reads 2,000 columns at once, and a row's key is one of them. */
export const MAX_COLUMNS = 1999;

export interface TableColumn extends Field {
  /** An insert must give it a value. */
  readonly required?: boolean;
  /** If the database computes it, so that it cannot be written: the words of its definition, in lower case. */
  readonly generated?: readonly string[];
}

export interface ForeignKey {
  readonly columns: readonly string[];
  readonly table: string;
  readonly references: readonly string[];
  /** In the key's text, A to Z match a to z. */
  readonly ignoresCase?: boolean;
  /** At most one row refers to each row of `table`. */
  readonly isUnique?: boolean;
}

/** A stored table or SQL view, as every engine describes it. */
export interface Table {
  readonly name: string;
  readonly columns: readonly TableColumn[];
  /** What orders the rows and tells them apart. It goes into cursors, and need not be among `columns`. */
  readonly key: readonly Field[];
  /** The columns that one row is looked up by, if any. */
  readonly primaryKey: readonly string[];
  readonly foreignKeys: readonly ForeignKey[];
  readonly searchable?: boolean;
  readonly writable?: boolean;
  /** For a SQL view or a search index: the tables that it may read, and the words of its SQL in lower case. */
  readonly derived?: { readonly tables: readonly string[]; readonly words: readonly string[] };
}

/** A saved view. Its steps come from a file, so they are checked only when planned. */
export interface ViewDefinition {
  readonly name: string;
  readonly table: string;
  readonly steps: unknown;
}

/** What an engine holds. An engine returns the same object until something in it changes. */
export interface Contents {
  readonly tables: readonly Table[];
  readonly views: readonly ViewDefinition[];
  /** Why anything that the source holds is not served. */
  readonly skipped: readonly string[];
}

import type { Table, TableColumn } from "../types/table.ts";

/** What SQLite hands over. Integers are `Long`s. */
export type Raw = null | number | bigint | string | Uint8Array;

/** How a column's values are spelt in the file. The last three are dates or timestamps held as numbers. */
export type Encoding = "plain" | "json" | "jsonb" | "seconds" | "milliseconds" | "julian";

export interface StoredColumn extends TableColumn {
  readonly sqlType: string;
  readonly encoding: Encoding;
  /** A timestamp or boolean that is stored as text. Writes keep its style, since the file's owner compares text. */
  readonly textSample?: string;
  /** Some values are spelt unlike the others, so that an index does not order them as we do. Unless it is a string, `''` is then null. */
  readonly irregular?: boolean;
  /** No value had been stored yet when the type was chosen. */
  readonly guessed: boolean;
}

export interface IndexedColumn {
  readonly name: string;
  readonly collation: string;
}

export interface Index {
  /** Absent for the rowid itself. */
  readonly name?: string;
  readonly columns: readonly IndexedColumn[];
}

/** A table's shape, as the file declares it. */
export interface Layout {
  readonly name: string;
  /** A `query` has no key of its own: a SQL view, or a virtual table other than a search index. */
  readonly kind: "rowid" | "keyed" | "query";
  readonly keyColumns: readonly IndexedColumn[];
  readonly indexes: readonly Index[];
  /** Only in UTF-8 is SQLite's order of text the order of code points. */
  readonly utf8: boolean;
  readonly sql: string;
}

export interface StoredTable extends Table, Layout {
  readonly columns: readonly StoredColumn[];
}

import type { Table, TableColumn } from "../types/table.ts";
import type { Step } from "./step.ts";

/** Something that a client can query, with only what the client may know of it. */
export type Source = TableSource | ViewSource;

export interface TableSource {
  readonly kind: "table";
  readonly name: string;
  readonly columns: readonly TableColumn[];
  /** Its `columns` include the hidden ones. Its keys and search leave out whatever touches them. */
  readonly table: Table;
}

export interface ViewSource {
  readonly kind: "view";
  readonly name: string;
  readonly columns: readonly TableColumn[];
  readonly base: string;
  readonly steps: readonly Step[];
  /** Every table and view that it reads. */
  readonly uses: readonly string[];
  /** False for a view from the config file, which a mutation cannot change. */
  readonly saved: boolean;
}

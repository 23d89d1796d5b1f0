import type { Scan } from "../../plan/plan.ts";
import { type Access, type ScanRequest, scanTable } from "../../store/read/scan.ts";
import type { Snapshot, Store } from "../../store/store.ts";
import type { StoredTable } from "../../store/stored-table.ts";
import { sameType } from "../../types/data-type.ts";
import { quoted, ReshapeError } from "../../types/errors.ts";
import type { Tables } from "./run.ts";

/** The tables of one snapshot, as plans name them. */
export class SnapshotTables implements Tables {
  readonly snapshot: Snapshot;
  private readonly store: Store;

  constructor(store: Store, snapshot: Snapshot) {
    this.store = store;
    this.snapshot = snapshot;
  }

  named(name: string): StoredTable {
    const table = this.snapshot.contents.tables.find((candidate) => candidate.name === name);
    if (!table) throw changed(name);
    return table;
  }

  table(scan: Scan): StoredTable {
    const table = this.named(scan.table);
    const isAsPlanned = scan.columns.every(
      ({ name, type }, i) => table.columns[i]?.name === name && sameType(table.columns[i].type, type),
    );
    if (!isAsPlanned || table.key.length !== scan.key.length) throw changed(scan.table);
    return table;
  }

  scan(scan: Scan, access: Access, request: ScanRequest): ReturnType<Tables["scan"]> {
    const reading = this.snapshot.read(this.named(scan.table));
    return scanTable(reading, this.store.runners, { ...access, search: scan.search }, request);
  }
}

const changed = (name: string): ReshapeError =>
  new ReshapeError("ENGINE_UNAVAILABLE", `The table ${quoted(name)} has changed since the GraphQL schema was made.`);

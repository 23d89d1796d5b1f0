import Database from "better-sqlite3";

export interface GeneratedTable {
  name: string;
  /** SQL column definitions, after the `id` that every generated table starts with. */
  columns: string[];
  rows: number;
  row(id: number): (string | number)[];
  indexed?: string;
}

/** Adds a table to a SQLite file. It keeps no journal, since a broken file can be made again. */
export function fillTable(file: string, table: GeneratedTable): void {
  const { name, columns, indexed } = table;
  const db = new Database(file);
  try {
    db.unsafeMode().exec("PRAGMA journal_mode = OFF; PRAGMA synchronous = OFF");
    db.exec(`CREATE TABLE ${name} (id INTEGER PRIMARY KEY, ${columns.join(", ")})`);
    const insert = db.prepare(`INSERT INTO ${name} VALUES (?${", ?".repeat(columns.length)})`);
    db.transaction(() => {
      for (let id = 1; id <= table.rows; id++) insert.run(id, ...table.row(id));
    })();
    if (indexed) db.exec(`CREATE INDEX ${name}_${indexed} ON ${name} (${indexed})`);
  } finally {
    db.close();
  }
}

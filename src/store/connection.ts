import type Database from "better-sqlite3";
import { fillPlaceholders, type SQLWrapper } from "drizzle-orm";
import { SQLiteSyncDialect } from "drizzle-orm/sqlite-core";
import { toLong, type Value } from "../types/value.ts";
import type { Raw } from "./stored-table.ts";

/** A statement that Drizzle has built, with its placeholders still open. */
export interface Statement {
  readonly sql: string;
  readonly params: unknown[];
}

export type Bindings = Readonly<Record<string, Value>>;

const dialect = new SQLiteSyncDialect();
const MOST_STATEMENTS = 500;

export const build = (query: SQLWrapper): Statement => dialect.sqlToQuery(query.getSQL());

/** better-sqlite3 binds every number as a real, which a text column would store as "1.0". */
export const bindable = (value: unknown): unknown => (Number.isSafeInteger(value) ? BigInt(value as number) : value);

export const exact = (value: unknown): Raw => (typeof value === "bigint" ? toLong(value) : (value as Raw));

const mayBeRounded = (value: unknown): boolean => typeof value === "number" && Math.abs(value) >= 2 ** 53;

/** One SQLite connection, which keeps its prepared statements and never rounds an integer. */
export class Connection {
  readonly db: Database.Database;
  private readonly prepared = new Map<string, Database.Statement>();

  constructor(db: Database.Database) {
    this.db = db;
  }

  /** The first column of every row. */
  column(statement: Statement, bindings: Bindings = {}): Raw[] {
    const prepared = this.prepare(statement.sql).pluck();
    const params = this.bind(statement, bindings);
    // Making a bigint of every integer is slow, so that is done only where one needs it.
    const values = prepared.safeIntegers(false).all(params);
    return values.some(mayBeRounded) ? prepared.safeIntegers().all(params).map(exact) : (values as Raw[]);
  }

  rows(statement: Statement, bindings: Bindings = {}): Raw[][] {
    const rows = this.prepare(statement.sql).raw().safeIntegers().all(this.bind(statement, bindings));
    return (rows as unknown[][]).map((row) => row.map(exact));
  }

  *iterate(statement: Statement, bindings: Bindings = {}): Generator<Raw[]> {
    const rows = this.prepare(statement.sql).raw().safeIntegers().iterate(this.bind(statement, bindings));
    for (const row of rows) yield (row as unknown[]).map(exact);
  }

  /** The one value that our own fixed SQL gives. */
  scalar(sql: string): Raw {
    return this.column({ sql, params: [] })[0] ?? null;
  }

  /** The rows that our own fixed SQL gives, by column name. */
  records<Row>(sql: string, ...params: string[]): Row[] {
    return this.prepare(sql).all(params) as Row[];
  }

  /** The JSON text of a JSONB blob, or null for any other blob. */
  jsonbText(blob: Uint8Array): string | null {
    return this.prepare("SELECT iif(json_valid(@blob, 8), json(@blob), NULL)").pluck().get({ blob }) as string | null;
  }

  exec(sql: string): void {
    this.prepare(sql).run();
  }

  prepare(sql: string): Database.Statement {
    let statement = this.prepared.get(sql);
    if (!statement) {
      if (this.prepared.size >= MOST_STATEMENTS) this.prepared.clear();
      statement = this.db.prepare(sql);
      this.prepared.set(sql, statement);
    }
    return statement;
  }

  private bind(statement: Statement, bindings: Bindings): unknown[] {
    return fillPlaceholders(statement.params, bindings).map(bindable);
  }
}

import type { ColumnTable } from "arquero";

/** The arguments of one asking. No two variants of a workload have the same. */
export interface Arguments {
  readonly first: number;
  /** Reshaped rows to pass over: by cursor for reshapeql, and by offset for the peers. */
  readonly skip: number;
  /** The value of `:word`, in workloads that search. */
  readonly word: string;
}

export interface Target {
  readonly run: "cold" | "warm";
  /** A peer, or the same run of reshapeql's first page. */
  readonly against: "DuckDB" | "SQLite" | "first page";
  readonly most: number;
}

export interface Post {
  readonly id: number;
  readonly title: string;
  readonly tags: string[];
  readonly topics: string;
}

/** drizzle-graphql cannot reshape, so its client fetches stored rows and does the rest. */
export interface ClientWork {
  readonly query: string;
  finish(posts: readonly Post[]): object[];
}

/** One question, as each engine is asked it. */
export interface Workload {
  readonly name: string;
  readonly title: string;
  readonly table: string;
  readonly targets: readonly Target[];
  /** Variant 0 is the cold one. */
  arguments(variant: number, rows: number): Arguments;
  readonly reshapeql: { readonly reshape: string; readonly select: string };
  sqlite(args: Arguments): string;
  duckdb(args: Arguments): string;
  arquero?(posts: ColumnTable, args: Arguments): object[];
  drizzle?(args: Arguments): ClientWork;
}

export const pageOf =
  (size: number) =>
  (variant: number): Arguments => ({ first: size + variant, skip: 0, word: "" });

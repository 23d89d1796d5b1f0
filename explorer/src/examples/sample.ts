import type { Json } from "../../../src/types/to-json.ts";
import type { Client } from "../api/client.ts";
import type { Column, Table } from "../api/tables.ts";
import { identifier, literal } from "./quoting.ts";

const MAX_TABLES = 24;
const MAX_COLUMNS = 40;
const ROWS = 100;
const PATIENCE_MS = 8000;

/** The start of one column, without nulls: each string's first characters, or each array's or map's size. */
export interface Sample {
  readonly table: Table;
  readonly column: Column;
  readonly values: readonly Json[];
}

function summary({ name, type }: Column): string | undefined {
  if (type === "string") return `substring(${identifier(name)}, 1, 200)`;
  return /^(array|map)</.test(type) ? `size(${identifier(name)})` : undefined;
}

async function sampleTable(client: Client, table: Table, signal: AbortSignal): Promise<Sample[]> {
  const columns = table.columns.filter(summary).slice(0, MAX_COLUMNS);
  if (columns.length === 0) return [];
  const select = columns.map((column, i) => literal(`${summary(column)} AS c${i}`));
  const query = `{ sample: ${table.field}(steps: [{select: [${select.join()}]}], first: ${ROWS}) { rows } }`;
  const { sample } = await client.data({ query }, signal);
  const { rows } = sample as { rows: Record<string, Json>[] };
  return columns.map((column, i) => ({
    table,
    column,
    values: rows.map((row) => row[`c${i}`]).filter((value) => value !== null),
  }));
}

/** A table that is slow, forbidden or broken gives no samples, and so no example that would fail. */
export async function sampleTables(client: Client, tables: readonly Table[]): Promise<Sample[]> {
  const signal = AbortSignal.timeout(PATIENCE_MS);
  const chosen = tables.toSorted((a, b) => Number(a.isView) - Number(b.isView)).slice(0, MAX_TABLES);
  const outcomes = await Promise.allSettled(chosen.map((table) => sampleTable(client, table, signal)));
  return outcomes.flatMap((outcome) => (outcome.status === "fulfilled" ? outcome.value : []));
}

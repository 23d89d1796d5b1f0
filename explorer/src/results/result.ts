import { csvCell } from "../../../src/export/csv-cell.ts";
import type { Json } from "../../../src/types/to-json.ts";
import type { Client, Operation } from "../api/client.ts";
import type { JsonObject } from "../api/ordered-json.ts";
import { type Connection, fieldsUnder, isQuery, keyOf } from "./connections.ts";
import { extrasOf, type PageInfo } from "./extras.ts";
import { type Direction, exportQuery, pageQuery } from "./follow-up.ts";
import { cellText, type Grid, gridOf } from "./grid.ts";

/** One page of one root field. */
export interface Result {
  readonly connection: Connection;
  readonly variables: Operation["variables"];
  readonly grid: Grid | undefined;
  /** What `show` and `explain` gave, whose lines JSON runs together. */
  readonly printouts: readonly string[];
  readonly warnings: readonly string[];
  /** A mutation's result has none. */
  readonly pageInfo: PageInfo | undefined;
  readonly totalCount: number | undefined;
  /** How many rows come before this page, where that is known. */
  readonly rowsBefore: number | undefined;
}

function rowsBeforePage({ grid, pageInfo, totalCount }: Omit<Result, "rowsBefore">): number | undefined {
  if (!pageInfo?.hasPreviousPage) return 0;
  return grid && totalCount !== undefined && !pageInfo.hasNextPage ? totalCount - grid.rows.length : undefined;
}

export function resultOf(connection: Connection, variables: Operation["variables"], answer: JsonObject): Result {
  const { warnings = [], pageInfo } = extrasOf(answer);
  const selected = fieldsUnder(connection.document, connection.nodes);
  const valuesOf = (...names: string[]): Json[] => {
    const keys = new Set(selected.filter(({ name }) => names.includes(name.value)).map(keyOf));
    return [...keys].map((key) => answer[key]);
  };
  const page = {
    connection,
    variables,
    grid: gridOf(connection, answer),
    printouts: valuesOf("show", "explain").filter((value) => typeof value === "string"),
    warnings,
    pageInfo,
    totalCount: valuesOf("totalCount").find((value) => typeof value === "number"),
  };
  return { ...page, rowsBefore: rowsBeforePage(page) };
}

export function canTurn({ pageInfo }: Result, to: Direction): boolean {
  if (!pageInfo?.endCursor) return false;
  return to === "next" ? pageInfo.hasNextPage : pageInfo.hasPreviousPage;
}

export async function turnPage(client: Client, from: Result, to: Direction): Promise<Result> {
  const { connection, variables, pageInfo, rowsBefore } = from;
  if (!pageInfo) return from;
  const data = await client.data(pageQuery(connection, variables, pageInfo, to));
  const turned = resultOf(connection, variables, data[connection.key] as JsonObject);
  if (rowsBefore === undefined || turned.rowsBefore !== undefined) return turned;
  const moved = to === "next" ? (from.grid?.rows.length ?? 0) : -(turned.grid?.rows.length ?? 0);
  return { ...turned, rowsBefore: Math.max(rowsBefore + moved, 0) };
}

export const exportsEveryRow = ({ connection, grid }: Result): boolean => isQuery(connection) && !grid?.hasRelations;

function csvField(value: Json): string {
  if (value === null) return "";
  return typeof value === "number" ? String(value) : csvCell(cellText(value));
}

/** The whole result from the server or, where it cannot be asked again, the rows in hand. */
export async function csvOf(client: Client, result: Result, { columns, rows }: Grid): Promise<Blob> {
  if (exportsEveryRow(result)) return client.exportCsv(exportQuery(result.connection, result.variables));
  const lines = [columns.map(({ name }) => name), ...rows].map((row) => `${row.map(csvField).join() || '""'}\r\n`);
  return new Blob(lines, { type: "text/csv" });
}

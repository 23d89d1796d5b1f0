import type { Client } from "./client.ts";

export interface Column {
  readonly name: string;
  readonly type: string;
}

export interface Table {
  readonly name: string;
  readonly field: string;
  readonly isView: boolean;
  readonly columns: readonly Column[];
}

export async function fetchTables(client: Client): Promise<Table[]> {
  const { tables } = await client.data({ query: "{ tables { name field isView columns { name type } } }" });
  return tables as unknown as Table[];
}

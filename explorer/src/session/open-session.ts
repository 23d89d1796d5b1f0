import { type Client, Unauthorized } from "../api/client.ts";
import { fetchTables } from "../api/tables.ts";
import { examplesFor, LIST_TABLES } from "../examples/examples.ts";
import { sampleTables } from "../examples/sample.ts";
import { openWorkspace, type Workspace } from "./workspace.ts";

export interface Session {
  readonly client: Client;
  readonly examples: readonly string[];
  readonly workspace: Workspace;
}

/** The editor, with nothing known of the database. */
export const blindSession = (client: Client): Session => ({
  client,
  examples: [LIST_TABLES],
  workspace: openWorkspace(localStorage, []),
});

/** There is none until the server accepts the headers. Any other fault is for the editor to show. */
export async function openSession(client: Client): Promise<Session | undefined> {
  try {
    const tables = await fetchTables(client);
    const examples = examplesFor(tables, await sampleTables(client, tables));
    return { client, examples, workspace: openWorkspace(localStorage, tables) };
  } catch (error) {
    return error instanceof Unauthorized ? undefined : blindSession(client);
  }
}

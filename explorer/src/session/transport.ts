import type { Transport, TransportRequest, TransportResponse } from "@graphiql/toolkit";
import { type ExecutionResult, GraphQLError, type GraphQLSchema, getOperationAST, parse } from "graphql";
import type { Client, Operation } from "../api/client.ts";
import { isObject } from "../api/ordered-json.ts";
import { type Connection, connectionsOf } from "../results/connections.ts";
import { withExtras, withoutExtras } from "../results/extras.ts";
import { type Result, resultOf } from "../results/result.ts";

/** GraphiQL keeps each tab's last response, and with it what the table shows. */
export interface ExplorerResponse extends TransportResponse {
  readonly results?: readonly Result[];
  /** The errors' messages. */
  readonly faults?: readonly string[];
  /** Whether a mutation made or dropped a table or a view, or may have. */
  readonly changesSchema?: boolean;
}

function study(
  schema: GraphQLSchema | undefined,
  { query, operationName }: Operation,
): { connections: Connection[]; changesSchema: boolean } {
  const nothing = { connections: [], changesSchema: false };
  try {
    const document = parse(query);
    const operation = getOperationAST(document, operationName);
    if (!schema || !operation) return nothing;
    const connections = connectionsOf(schema, document, operation);
    const onlyRows = connections.length >= operation.selectionSet.selections.length;
    return { connections, changesSchema: operation.operation === "mutation" && !onlyRows };
  } catch (error) {
    // The server reports a syntax error, as it would to any client.
    if (error instanceof GraphQLError) return nothing;
    throw error;
  }
}

export function createTransport(client: Client, currentSchema: () => GraphQLSchema | undefined): Transport {
  async function send({ query, variables, operationName, signal }: TransportRequest): Promise<ExplorerResponse> {
    const { connections, changesSchema } = study(currentSchema(), { query, operationName });
    const started = performance.now();
    const sent = { query: withExtras(query, connections), variables, operationName };
    const { status, body, bytes } = await client.send(sent, signal).catch((error: Error) => {
      // GraphiQL would print the stack.
      throw Object.assign(error, { stack: undefined });
    });
    const timing = { totalMs: performance.now() - started };
    const results = connections.flatMap((connection) => {
      const answer = body.data?.[connection.key];
      return isObject(answer) ? [resultOf(connection, variables, answer)] : [];
    });
    const shown = withoutExtras(body, connections) as ExecutionResult;
    const faults = body.errors?.map(({ message }) => message);
    // GraphiQL calls a response that is not `ok` a connection error, which a wrong query is not.
    return { ok: status < 400, status, body: shown, timing, size: { response: bytes }, results, faults, changesSchema };
  }
  return { url: client.endpoint, method: "POST", supportedMethods: ["POST"], send };
}

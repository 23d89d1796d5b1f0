import type { GraphQLFormattedError, SourceLocation, Token } from "graphql";
import type { Body } from "../api/client.ts";
import { isObject, type JsonObject } from "../api/ordered-json.ts";
import type { Column } from "../api/tables.ts";
import { type Connection, fieldsUnder, isQuery } from "./connections.ts";

// The table needs fields that the user may not have selected. They ride along under aliases in the same request, so
// that nothing runs twice, and are taken out of the response that the user sees.

const PREFIX = "reshapeqlExplorer_";

export interface PageInfo {
  readonly hasNextPage: boolean;
  readonly hasPreviousPage: boolean;
  readonly startCursor: string | null;
  readonly endCursor: string | null;
}

export interface Extras {
  readonly warnings?: readonly string[];
  readonly columns?: readonly Column[];
  readonly pageInfo?: PageInfo;
}

interface Insertion {
  readonly before: Token;
  readonly text: string;
}

/** Selecting `pageInfo` reads a page, so it is added only where one is read anyway. */
export function extraFields(connection: Connection): string {
  const selected = fieldsUnder(connection.document, connection.nodes);
  const hasRows = selected.some(({ name }) => ["rows", "nodes", "edges"].includes(name.value));
  const fields = [
    `${PREFIX}warnings: warnings`,
    hasRows && `${PREFIX}columns: columns { name type }`,
    hasRows &&
      isQuery(connection) &&
      `${PREFIX}pageInfo: pageInfo { hasNextPage hasPreviousPage startCursor endCursor }`,
  ];
  return ` ${fields.filter(Boolean).join(" ")} `;
}

function insertionsFor(connections: readonly Connection[]): Insertion[] {
  return connections
    .flatMap((connection) =>
      connection.nodes.flatMap(({ selectionSet }) =>
        selectionSet?.loc ? [{ before: selectionSet.loc.endToken, text: extraFields(connection) }] : [],
      ),
    )
    .sort((a, b) => a.before.start - b.before.start);
}

/** The user's text with the extra fields put in. No line moves. */
export const withExtras = (query: string, connections: readonly Connection[]): string =>
  insertionsFor(connections).reduceRight(
    (text, insertion) => text.slice(0, insertion.before.start) + insertion.text + text.slice(insertion.before.start),
    query,
  );

export const extrasOf = (answer: JsonObject): Extras =>
  Object.fromEntries(
    Object.entries(answer).flatMap(([key, value]) =>
      key.startsWith(PREFIX) ? [[key.slice(PREFIX.length), value]] : [],
    ),
  );

function asTyped(location: SourceLocation, insertions: readonly Insertion[]): SourceLocation {
  let { column } = location;
  for (const { before, text } of insertions) {
    if (before.line === location.line && before.column < column) column = Math.max(before.column, column - text.length);
  }
  return { line: location.line, column };
}

/** The response as it would have been to the user's own text. */
export function withoutExtras(body: Body, connections: readonly Connection[]): Body {
  const insertions = insertionsFor(connections);
  const relocated = (error: GraphQLFormattedError): GraphQLFormattedError =>
    error.locations ? { ...error, locations: error.locations.map((at) => asTyped(at, insertions)) } : error;
  const fields = Object.entries(body.data ?? {}).map(([key, answer]) => {
    if (!isObject(answer) || !connections.some((connection) => connection.key === key)) return [key, answer];
    return [key, Object.fromEntries(Object.entries(answer).filter(([name]) => !name.startsWith(PREFIX)))];
  });
  return {
    ...body,
    ...(body.errors && { errors: body.errors.map(relocated) }),
    ...(body.data && { data: Object.fromEntries(fields) }),
  };
}

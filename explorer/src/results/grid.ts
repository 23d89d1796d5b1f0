import { type FieldNode, type GraphQLObjectType, getNamedType, isObjectType } from "graphql";
import type { Json } from "../../../src/types/to-json.ts";
import type { JsonObject } from "../api/ordered-json.ts";
import type { Column } from "../api/tables.ts";
import { type Connection, fieldsUnder, keyOf } from "./connections.ts";
import { extrasOf } from "./extras.ts";

export interface Grid {
  readonly columns: readonly Column[];
  readonly rows: readonly (readonly Json[])[];
  /** An export is flat, so it refuses a relation's nested rows. */
  readonly hasRelations: boolean;
}

export const isNumeric = ({ type }: Column): boolean => /^(int|bigint|double|float)!?$/i.test(type);

export const cellText = (value: Json): string => (typeof value === "string" ? value : JSON.stringify(value));

const cells = (objects: readonly JsonObject[], columns: readonly Column[]): Json[][] =>
  objects.map((object) => columns.map(({ name }) => (Object.hasOwn(object, name) ? object[name] : null)));

/** Typed nodes are headed by their GraphQL names and types, since that is what a client gets. */
function nodeGrid(connection: Connection, parents: readonly FieldNode[], nodes: readonly JsonObject[]): Grid {
  const types = (getNamedType(connection.type.getFields().nodes.type) as GraphQLObjectType).getFields();
  const byKey = new Map(
    fieldsUnder(connection.document, parents).map((field) => [keyOf(field), types[field.name.value]]),
  );
  // A field under `@skip` is in the text and not in the answer.
  const fields = [...byKey].filter(([key, field]) => field && (nodes.length === 0 || Object.hasOwn(nodes[0], key)));
  const columns = fields.map(([name, field]) => ({ name, type: String(field.type) }));
  const hasRelations = fields.some(([, field]) => {
    const type = getNamedType(field.type);
    return isObjectType(type) && ("asString" in type.getFields() || "pageInfo" in type.getFields());
  });
  return { columns, rows: cells(nodes, columns), hasRelations };
}

/** The page as a table, from `rows`, or else `nodes`, or else `edges`. */
export function gridOf(connection: Connection, answer: JsonObject): Grid | undefined {
  const { document } = connection;
  const selected = fieldsUnder(document, connection.nodes).filter((field) => Array.isArray(answer[keyOf(field)]));
  const named = (name: string, among: readonly FieldNode[]): FieldNode[] => {
    const first = among.find((field) => field.name.value === name);
    return among.filter((field) => first && keyOf(field) === keyOf(first));
  };
  const listOf = ([field]: readonly FieldNode[]): JsonObject[] => answer[keyOf(field)] as JsonObject[];
  const [rows, nodes, edges] = ["rows", "nodes", "edges"].map((name) => named(name, selected));
  if (rows.length > 0) {
    const { columns = [] } = extrasOf(answer);
    return { columns, rows: cells(listOf(rows), columns), hasRelations: false };
  }
  if (nodes.length > 0) return nodeGrid(connection, nodes, listOf(nodes));
  const node = named("node", fieldsUnder(document, edges));
  if (node.length === 0) return undefined;
  const inEdges = listOf(edges).map((edge) => (edge[keyOf(node[0])] ?? {}) as JsonObject);
  return nodeGrid(connection, node, inEdges);
}

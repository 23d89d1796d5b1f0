import { type GraphQLObjectType, type GraphQLSchema, getNamedType, isObjectType } from "graphql";
import { buildModel, type SourceModel } from "../graphql/model/model.ts";
import type { TableSource } from "../plan/source.ts";
import type { Field, StructType } from "../types/data-type.ts";
import { badTransform } from "../types/errors.ts";
import { parseType } from "../types/parse-type.ts";

// A frontend has the schema and not the database, so the tables are read back from the schema's descriptions.

const TEXT = String.raw`("(?:[^"\\]|\\.)*")`;
const ROW = new RegExp(`^A row of the (?:table|view) ${TEXT}, with the columns ${TEXT}\\.$`);
const RELATION = / is this row's (.*)\.$/s;

export interface SchemaModel {
  readonly schema: GraphQLSchema;
  /** What the names of our types start with, where they are part of someone else's schema. */
  readonly prefix: string;
  readonly sources: readonly TableSource[];
  /** Each table or view, by the name of its row type. */
  readonly rows: ReadonlyMap<string, SourceModel>;
  /** The same, by the name of its connection type. */
  readonly connections: ReadonlyMap<string, SourceModel>;
}

/** A saved view is planned as a table is: only its columns matter here. */
function sourceOf({ description }: GraphQLObjectType): TableSource | undefined {
  const [name, ddl] = (ROW.exec(description ?? "")?.slice(1) ?? []).map((text): string => JSON.parse(text));
  if (name === undefined) return undefined;
  const { fields: columns } = parseType(`struct<${ddl}>`) as StructType;
  return { kind: "table", name, columns, table: { name, columns, key: [], primaryKey: [], foreignKeys: [] } };
}

export function readSchema(schema: GraphQLSchema): SchemaModel {
  const types = Object.values(schema.getTypeMap()).filter(isObjectType);
  const described = types.flatMap((type) => {
    const source = sourceOf(type);
    return source ? { type, source } : [];
  });
  const sources = described.map(({ source }) => source);
  const models = buildModel({ sources, skipped: [], faultyConfigViews: [] }).sources;
  const rows = new Map(described.map(({ type }, i) => [type.name, models[i]]));
  const connections = new Map<string, SourceModel>();
  let prefix = "";
  for (const type of types) {
    const fields = type.getFields();
    const model = fields.rows && fields.nodes && fields.explain && rows.get(getNamedType(fields.nodes.type).name);
    if (!model) continue;
    connections.set(type.name, model);
    prefix = getNamedType(fields.rows.type).name.replace(/JSON$/, "");
  }
  if (connections.size === 0) {
    throw badTransform(
      "This schema describes no reshapeql table. Give the endpoint's URL, or the output of `reshapeql schema` with its descriptions.",
    );
  }
  return { schema, prefix, sources, rows, connections };
}

/** The columns of a row that the relation field with this description is matched by. */
export function relationColumns({ source }: SourceModel, description: string): Field[] {
  const names = RELATION.exec(description)?.[1].split(", ") ?? [];
  return source.columns.filter(({ name }) => names.includes(name));
}

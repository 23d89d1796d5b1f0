import type { GraphQLSchema } from "graphql";
import type { Backend } from "../request/backend.ts";
import { newBuilder, TypeRegistry } from "./builder.ts";
import { mutationFields } from "./mutation-fields.ts";
import { outputOptions } from "./outputs.ts";
import { queryFields } from "./query-fields.ts";
import { SourceTypes } from "./source-types.ts";

/** The schema for what the engine holds now. `latest` gives the backend once that has changed. */
export function buildSchema(backend: Backend, latest: () => Promise<Backend>): GraphQLSchema {
  const builder = newBuilder();
  const sources = new SourceTypes(new TypeRegistry(builder));
  const queries = queryFields(backend, sources);
  builder.queryType(outputOptions("A field for each table and view.", () => queries));
  if (backend.engine.transact) {
    const mutations = mutationFields(backend, sources, latest);
    const description =
      "Each field is one transaction, and is on the disk by the time it is answered. One that fails is null, and the others still run.";
    builder.mutationType(outputOptions(description, () => mutations));
  }
  // Sorting would lose the order of columns, and that in which arguments apply.
  return builder.toSchema({ sortSchema: false });
}

import { requireByName } from "../../types/names.ts";
import type { SourceModel } from "../model/model.ts";
import type { Backend } from "../request/backend.ts";
import { matchingResolver } from "../request/resolve.ts";
import { type FieldBuilder, TypeRegistry } from "./builder.ts";
import { outputField } from "./outputs.ts";
import { tableField } from "./query-fields.ts";
import { SourceTypes } from "./source-types.ts";

/** Starts the name of every type that we add to a user's schema, so that none meets one of theirs. */
const PREFIX = "Reshape";

interface Options<Parent> {
  readonly description?: string;
  readonly match?: (parent: Parent) => Readonly<Record<string, unknown>>;
}

// By builder, so that several databases in one schema share the common types and name their own apart.
const typesByBuilder = new WeakMap<object, SourceTypes>();

/** Table fields for schemas that users build themselves. */
export class EmbeddedFields {
  private readonly backend: Backend;

  constructor(backend: Backend) {
    this.backend = backend;
  }

  /** `builderOfFields` is Pothos's `t`. Its type depends on the user's schema, of which nothing here is used. */
  field<Parent>(builderOfFields: object, table: string, { description, match }: Options<Parent>): never {
    const { backend } = this;
    const t = builderOfFields as FieldBuilder;
    const sources = typesByBuilder.get(t.builder) ?? new SourceTypes(new TypeRegistry(t.builder, PREFIX));
    typesByBuilder.set(t.builder, sources);
    const source = requireByName("table", backend.model.catalog.sources, table);
    const model = backend.model.sources.find((candidate) => candidate.source === source) as SourceModel;
    const spec = tableField(backend, sources, model);
    const resolve = match ? matchingResolver(backend, model, (parent) => match(parent as Parent)) : spec.resolve;
    return outputField(t, { ...spec, description: description ?? spec.description, resolve });
  }
}

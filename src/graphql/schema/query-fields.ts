import type { SourceModel } from "../model/model.ts";
import { type Backend, scopeOf } from "../request/backend.ts";
import { connectionResolver, lookupResolver } from "../request/resolve.ts";
import { tableAnswers } from "../request/table-answers.ts";
import type { OutputSpec, OutputSpecs } from "./outputs.ts";
import { label, type SourceTypes } from "./source-types.ts";
import { tableType } from "./table-type.ts";

export const tableField = (backend: Backend, sources: SourceTypes, model: SourceModel): OutputSpec => ({
  ...sources.connectionField(
    model,
    `The rows of ${label(model)}. The arguments reshape them in the order listed, and the page is cut last.`,
    true,
  ),
  resolve: connectionResolver(backend, model),
});

function lookupField(backend: Backend, sources: SourceTypes, model: SourceModel): OutputSpecs {
  const { source, lookupField: name } = model;
  if (name === undefined || source.kind !== "table") return {};
  const args = sources.columnInputs(
    model,
    (column) => source.table.primaryKey.includes(column.name),
    () => true,
  );
  const description = `The row of ${label(model)} with this primary key, or null.`;
  return {
    [name]: {
      type: sources.of(model).node,
      nullable: true,
      description,
      args,
      resolve: lookupResolver(backend, model),
    },
  };
}

export function queryFields(backend: Backend, sources: SourceTypes): OutputSpecs {
  const models = backend.model.sources;
  const tables: OutputSpec = {
    type: [tableType(sources.types)],
    description: "Every table and view, with its columns and their types.",
    resolve(_parent, _args, context, info) {
      const scope = scopeOf(backend, context, info);
      return scope.use(async () => tableAnswers(models, info, scope.budget));
    },
  };
  const own = models.map((model) => ({
    [model.field]: tableField(backend, sources, model),
    ...lookupField(backend, sources, model),
  }));
  return Object.assign({ tables }, ...own);
}

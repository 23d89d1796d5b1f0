import type { GraphQLResolveInfo } from "graphql";
import type { Transaction } from "../../engine/engine.ts";
import type { Environment } from "../../plan/planner.ts";
import type { TableColumn } from "../../types/table.ts";
import type { SourceModel } from "../model/model.ts";
import { capitalised, Namer } from "../model/names.ts";
import { type Backend, environmentOf, scopeOf } from "../request/backend.ts";
import { tableAnswers } from "../request/table-answers.ts";
import { deleteResolver, insertResolver, transact, updateResolver } from "../request/write-rows.ts";
import { createTable, dropTable, dropView, type NewTable, type NewView, saveView } from "../request/write-tables.ts";
import { FIRST } from "./connection-args.ts";
import { type InputSpec, type InputSpecs, inputType } from "./inputs.ts";
import type { OutputSpec, OutputSpecs } from "./outputs.ts";
import { scalar } from "./scalars.ts";
import { label, type SourceTypes } from "./source-types.ts";
import { stepInput } from "./step-inputs.ts";
import { tableType } from "./table-type.ts";

const text = (description: string): InputSpec => ({ type: "String", required: true, description });

/** Changes to the catalog go by the latest backend, since an earlier field of the same request may have changed it. */
function catalogFields(backend: Backend, { types }: SourceTypes, latest: () => Promise<Backend>): OutputSpecs {
  const change =
    <Args>(work: (transaction: Transaction, args: Args, environment: Environment) => unknown) =>
    (_parent: unknown, args: Args, context: unknown, info: GraphQLResolveInfo): Promise<boolean> =>
      transact(backend, context, info, async (transaction) => {
        await work(transaction, args, environmentOf(await latest(), context));
        return true;
      });
  const adding =
    <Args extends { name: string }>(
      work: (transaction: Transaction, args: Args, environment: Environment) => unknown,
    ): OutputSpec["resolve"] =>
    async (parent, args: Args, context, info) => {
      await change(work)(parent, args, context, info);
      const added = (await latest()).model.sources.filter(({ source }) => source.name === args.name);
      const scope = scopeOf(backend, context, info);
      return scope.use(async () => tableAnswers(added, info, scope.budget)[0]);
    };

  return {
    createTable: {
      type: tableType(types),
      description: "Creates a table. It is a field of `Query` from the next request on.",
      args: {
        name: text("The table's name."),
        schema: text("Its columns, as in `id INT, names ARRAY<STRING>`."),
        rows: { type: [scalar(types, "JSON")], description: "Its first rows, as objects." },
        primaryKey: { type: ["String"], description: "The columns that tell its rows apart, for looking one up." },
      },
      resolve: adding<NewTable>(createTable),
    },
    dropTable: {
      type: "Boolean",
      description: "Deletes a table and all its rows.",
      args: { name: text("The table's name.") },
      resolve: change<{ name: string }>((transaction, { name }, environment) =>
        dropTable(transaction, name, environment),
      ),
    },
    saveView: {
      type: tableType(types),
      description: "Saves steps under a name. The view is a field of `Query`, typed exactly, from the next request on.",
      args: {
        name: text("The view's name."),
        table: text("The table or view that it starts from."),
        steps: { type: [stepInput(types)], required: true, description: "Its steps." },
      },
      resolve: adding<NewView>(saveView),
    },
    dropView: {
      type: "Boolean",
      description: "Deletes a saved view. No rows are deleted.",
      args: { name: text("The view's name.") },
      resolve: change<{ name: string }>(async (transaction, { name }, environment) => {
        dropView(transaction, name, environment, (await latest()).savedViews);
      }),
    },
  };
}

function rowFields(backend: Backend, sources: SourceTypes, model: SourceModel, namer: Namer): OutputSpecs {
  const { connection: type, filter } = sources.of(model);
  const input = (suffix: string, description: string, isRequired: (column: TableColumn) => boolean) => {
    const fields = sources.columnInputs(model, (column) => !column.generated, isRequired);
    return inputType(sources.types, sources.typeName(model, suffix), description, () => fields);
  };
  const newRow = input(
    "Insert",
    `A new row of ${label(model)}. A column that is left out gets its default.`,
    (column) => column.required ?? false,
  );
  const changes = input(
    "Update",
    `New values for ${label(model)}. A column that is left out keeps its value.`,
    () => false,
  );
  const first = {
    ...FIRST,
    description: "How many of the rows to give back. Without it, 100. It does not limit how many change.",
  };
  const choice: InputSpecs = {
    filter: { type: filter, description: "Which rows." },
    all: { type: "Boolean", description: "Set this, in place of `filter`, to mean every row." },
    first,
  };
  const name = (verb: string): string => namer.claim(verb + capitalised(model.field), `${verb} ${model.source.name}`);
  return {
    [name("insert")]: {
      type,
      description: `Adds rows to ${label(model)}, all or none, and gives them back.`,
      args: { rows: { type: [newRow], required: true, description: "The new rows." }, first },
      resolve: insertResolver(backend, model),
    },
    [name("update")]: {
      type,
      description: `Changes rows of ${label(model)}, all or none, and gives them back as they now are.`,
      args: { set: { type: changes, required: true, description: "The new values." }, ...choice },
      resolve: updateResolver(backend, model),
    },
    [name("delete")]: {
      type,
      description: `Deletes rows of ${label(model)}, all or none, and gives them back as they were.`,
      args: choice,
      resolve: deleteResolver(backend, model),
    },
  };
}

export function mutationFields(backend: Backend, sources: SourceTypes, latest: () => Promise<Backend>): OutputSpecs {
  const fixed = catalogFields(backend, sources, latest);
  const namer = new Namer(Object.keys(fixed));
  const writable = backend.model.sources.filter(
    ({ source }) =>
      source.kind === "table" && source.table.writable && source.columns.some((column) => !column.generated),
  );
  const fields: OutputSpecs = Object.assign(
    {},
    fixed,
    ...writable.map((model) => rowFields(backend, sources, model, namer)),
  );
  // A field that could not be null would, on failing, wipe out the answers of those already committed.
  return Object.fromEntries(Object.entries(fields).map(([name, spec]) => [name, { ...spec, nullable: true }]));
}

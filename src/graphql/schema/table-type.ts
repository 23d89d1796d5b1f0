import type { GraphQLResolveInfo } from "graphql";
import type { Budget } from "../../types/budget.ts";
import { type Field, schemaDdl, typeName } from "../../types/data-type.ts";
import type { SourceModel } from "../model/model.ts";
import { type Answer, objectPresenter } from "../request/present.ts";
import { fieldsBelow } from "../request/resolve.ts";
import type { Selected } from "../request/selection.ts";
import type { Output, TypeRegistry } from "./builder.ts";
import { columnType } from "./connection-type.ts";
import { outputType } from "./outputs.ts";

export const tableType = (types: TypeRegistry): Output =>
  types.once("Table", (name) =>
    outputType(types, name, "A table or a view.", () => ({
      name: { type: "String", description: "Its real name, which `join` and mutations take." },
      field: {
        type: "String",
        description: "Its field of `Query`. This differs from `name` where GraphQL cannot spell that.",
      },
      isView: { type: "Boolean", description: "Whether it is a saved view, made of steps." },
      columns: { type: [columnType(types)], description: "Its columns." },
      schema: {
        type: "String",
        description: "Its columns as one text, as `createTable` and `import --schema` take them.",
      },
    })),
  );

const presenterOf = <Input>(
  fields: readonly Selected[],
  read: (field: Selected) => (input: Input, budget: Budget) => unknown,
) => objectPresenter(fields.map((field) => ({ key: field.key, present: read(field) })));

const text =
  <Input>(read: (input: Input) => string) =>
  (input: Input, budget: Budget): string => {
    const value = read(input);
    budget.send(value.length);
    return value;
  };

/** Answers the selection of a field whose type is `Table`. */
export function tableAnswers(models: readonly SourceModel[], info: GraphQLResolveInfo, budget: Budget): Answer[] {
  const present = presenterOf<SourceModel>(
    fieldsBelow(info, () => budget.select(1)),
    (field) => {
      if (field.name === "isView") return ({ source }) => source.kind === "view";
      if (field.name !== "columns")
        return text(({ source, field: own }) =>
          field.name === "name" ? source.name : field.name === "field" ? own : schemaDdl(source.columns),
        );
      const column = presenterOf<Field>(field.children(), ({ name }) =>
        text((each) => (name === "name" ? each.name : typeName(each.type))),
      );
      return ({ source }) => source.columns.map((each) => column(each, budget));
    },
  );
  return models.map((model) => present(model, budget));
}

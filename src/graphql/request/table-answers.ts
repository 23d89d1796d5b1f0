import type { GraphQLResolveInfo } from "graphql";
import type { Budget } from "../../types/budget.ts";
import { type Field, schemaDdl, typeName } from "../../types/data-type.ts";
import type { SourceModel } from "../model/model.ts";
import { type Answer, objectPresenter, type Presenter, sent } from "./present.ts";
import { fieldsBelow, type Selected } from "./selection.ts";

/** For a field whose type is `Column`. */
export const columnPresenter = (field: Selected): Presenter<Field> =>
  objectPresenter(
    field.children(),
    ({ name }) =>
      (column: Field, budget) =>
        sent(name === "name" ? column.name : typeName(column.type), budget),
  );

const TABLE: Readonly<Record<string, (field: Selected) => Presenter<SourceModel>>> = {
  name: () => (model, budget) => sent(model.source.name, budget),
  field: () => (model, budget) => sent(model.field, budget),
  isView: () => (model) => model.source.kind === "view",
  schema: () => (model, budget) => sent(schemaDdl(model.source.columns), budget),
  columns(field) {
    const present = columnPresenter(field);
    return (model, budget) => model.source.columns.map((column) => present(column, budget));
  },
};

/** Answers the selection of a field whose type is `Table`. */
export function tableAnswers(models: readonly SourceModel[], info: GraphQLResolveInfo, budget: Budget): Answer[] {
  const fields = fieldsBelow(info, () => budget.select(1));
  const present = objectPresenter(fields, (field) => TABLE[field.name](field));
  return models.map((model) => present(model, budget));
}

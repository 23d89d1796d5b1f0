import { castTo } from "../../expr/check/build.ts";
import { checkExpression } from "../../expr/check/items.ts";
import { type Column, columnRef, type Expr } from "../../expr/expr.ts";
import type { Computed, Frame, PlanNode } from "../../plan/plan.ts";
import { checkWidth, compute, type Planning, scopeOf } from "../../plan/planning.ts";
import { type DataType, quoteName, sameType, typeName } from "../../types/data-type.ts";
import { badTransform, quoted, within } from "../../types/errors.ts";
import { findByName } from "../../types/names.ts";
import { CAST_FIELDS, type CastField, type ColumnField, type SourceModel } from "../model/model.ts";
import { relationKey } from "./relation-key.ts";
import type { Selected } from "./selection.ts";

type NamedField = Omit<Selected, "parentName" | "nodes">;

/** The field to select for a column that the steps have left with this type. */
function fieldFor(model: SourceModel, column: Column): string {
  for (const [name, field] of model.fields) {
    if (field.kind === "column" && field.column.name === column.name && sameType(field.type, column.type)) return name;
  }
  const fits = (type: DataType | undefined): boolean => type !== undefined && sameType(type, column.type);
  const cast = Object.keys(CAST_FIELDS).find((name) => fits(CAST_FIELDS[name])) ?? "asJson";
  return `${cast}(expr: ${JSON.stringify(quoteName(column.name))})`;
}

/** Finds the plan's column for each field of a node, adding those that `as...` fields compute. */
export class NodeColumns {
  private readonly model: SourceModel;
  private readonly frame: Frame;
  private readonly planning: Planning;
  private readonly computed: Computed[] = [];

  constructor(model: SourceModel, frame: Frame, planning: Planning) {
    this.model = model;
    this.frame = frame;
    this.planning = planning;
  }

  of(selected: NamedField, field: ColumnField | CastField): Column {
    return field.kind === "cast"
      ? this.cast(selected, field)
      : this.stored(selected.name, field.column.name, field.type, field.isItem);
  }

  /** The column `name`, which `fieldName` can give only while it has the type that the schema promises. */
  stored(fieldName: string, name: string, type: DataType, isItem = false): Column {
    const { columns } = this.frame;
    const column = findByName(columns, name);
    if (column && sameType(column.type, type)) return column;
    const refusal = `The field ${quoted(fieldName)} cannot be selected:`;
    if (!column) {
      // The columns that the steps made come first, as the likeliest to have taken its place.
      const isStored = (other: Column): number =>
        Number(findByName(this.model.source.columns, other.name) !== undefined);
      const likeliest = columns.toSorted((a, b) => isStored(a) - isStored(b)).slice(0, 8);
      const others = likeliest.map((other) => fieldFor(this.model, other));
      throw badTransform(
        `${refusal} the steps leave no column ${quoted(name)}. Select rows instead, or ${others.join(", ")}.`,
      );
    }
    const isUnexploded = isItem && column.type.kind === "array" && sameType(column.type.element, type);
    const cause = isUnexploded
      ? `it needs explode: ${quoted(name)}. Add that, or select`
      : `after the steps ${quoted(name)} is ${typeName(column.type)}, not ${typeName(type)}. Select`;
    throw badTransform(`${refusal} ${cause} ${fieldFor(this.model, column)} instead.`);
  }

  /** The plan, with every column that has been asked for. */
  node(): PlanNode {
    const { computed } = this;
    checkWidth(this.planning, computed);
    return computed.length > 0 ? { kind: "project", input: this.frame.node, computed } : this.frame.node;
  }

  /** A key column, as a relation searches for it in a column of `type`. */
  key(key: Column, type: DataType, refers: boolean): Column {
    const expr = relationKey(columnRef(key), type, refers);
    return expr.kind === "column" ? key : this.add(key.name, expr);
  }

  private cast({ key, name, args }: NamedField, { type }: CastField): Column {
    return within(name, () => {
      const written = checkExpression(args.expr as string, scopeOf(this.frame, this.planning));
      return this.add(key, type ? castTo(written, type) : written);
    });
  }

  private add(name: string, expr: Expr): Column {
    const [column] = compute(this.frame.node, [{ name, expr }], this.planning).columns;
    if (expr.kind !== "column") this.computed.push({ column, expr });
    return column;
  }
}

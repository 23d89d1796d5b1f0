import { schemaDdl, typeName } from "../../types/data-type.ts";
import type { TableColumn } from "../../types/table.ts";
import type { NodeField, SourceModel } from "../model/model.ts";
import { capitalised, Namer } from "../model/names.ts";
import type { Input, Output, TypeRegistry } from "./builder.ts";
import { connectionArgs, SEARCH } from "./connection-args.ts";
import { connectionFields, edgeFields } from "./connection-type.ts";
import { COLUMN_FILTER_NAMES, columnFilter } from "./filter-inputs.ts";
import { type InputSpec, type InputSpecs, inputFields } from "./inputs.ts";
import { type OutputSpec, outputOptions } from "./outputs.ts";
import { scalar } from "./scalars.ts";
import { stepInputs } from "./step-inputs.ts";
import { describeField, ValueTypes } from "./value-types.ts";

const FIXED_NAMES = ["Query", "Mutation", "Subscription", "Table", "Column", "PageInfo", "Step"];
const SCALAR_NAMES = ["ID", "Int", "Float", "String", "Boolean", "JSON", "BigInt", "Date", "Timestamp"];

const EXPR: InputSpecs = {
  expr: { type: "String", required: true, description: "A reshaped column's name, or any Spark SQL expression." },
};

interface Refs {
  readonly node: Output;
  readonly connection: Output;
  readonly filter: Input;
}

export const label = ({ source }: SourceModel): string => `the ${source.kind} ${JSON.stringify(source.name)}`;

const mapValues = <From, To>(
  map: ReadonlyMap<string, From>,
  convert: (value: From, key: string) => To,
): Record<string, To> => Object.fromEntries(Array.from(map, ([key, value]) => [key, convert(value, key)]));

/** The types of each table and view, made when first asked for. */
export class SourceTypes {
  readonly types: TypeRegistry;
  private readonly namer: Namer;
  private readonly values: ValueTypes;
  private readonly made = new Map<SourceModel, Refs>();

  constructor(types: TypeRegistry) {
    this.types = types;
    this.namer = new Namer([
      ...FIXED_NAMES,
      ...SCALAR_NAMES,
      ...COLUMN_FILTER_NAMES,
      ...Object.keys(stepInputs(types)).map(capitalised),
    ]);
    this.values = new ValueTypes(types, this.namer);
  }

  of(model: SourceModel): Refs {
    return this.made.get(model) ?? this.make(model);
  }

  /** A field that gives a table's rows and takes every transform. */
  connectionField(model: SourceModel, description: string, isRoot: boolean): OutputSpec {
    const { connection, filter } = this.of(model);
    const isSearchable = isRoot && model.source.kind === "table" && model.source.table.searchable;
    const own = {
      filter: { type: filter, description: "Keeps the stored rows that pass these tests, before any reshaping." },
    };
    return {
      type: connection,
      description,
      args: { ...(isSearchable ? { search: SEARCH } : {}), ...own, ...connectionArgs(this.types) },
    };
  }

  /** An input with a field for some of a table's columns. */
  columnInputs(
    model: SourceModel,
    keep: (column: TableColumn) => boolean,
    isRequired: (column: TableColumn) => boolean,
  ): InputSpecs {
    const kept = new Map([...model.inputs].filter(([, column]) => keep(column)));
    return mapValues(
      kept,
      (column, name): InputSpec => ({
        type: this.values.input(column.type, [model.field, name]),
        required: isRequired(column),
        description: describeField("column", column),
      }),
    );
  }

  typeName(model: SourceModel, suffix: string): string {
    return this.types.named(this.namer.claim(capitalised(model.field) + suffix, `${model.source.name} ${suffix}`));
  }

  private make(model: SourceModel): Refs {
    const { types } = this;
    const [node, edge, connection] = ["Row", "Edge", "Connection"].map((suffix) =>
      types.builder.objectRef<unknown>(this.typeName(model, suffix)),
    );
    const filter = types.builder.inputRef<object>(this.typeName(model, "Filter"));
    // Relations go round in circles, and Pothos may ask for a type's fields as soon as it is implemented.
    const refs = { node, connection, filter };
    this.made.set(model, refs);

    // The code generator's preset reads the columns from this, since it is given the fields sorted by name.
    const about = `A row of ${label(model)}, with the columns ${JSON.stringify(schemaDdl(model.source.columns))}.`;
    node.implement(
      outputOptions(about, () => mapValues(model.fields, (field, key) => this.nodeField(model, field, key))),
    );
    edge.implement(outputOptions(`A row of ${label(model)}, with its cursor.`, () => edgeFields(node)));
    connection.implement(
      outputOptions(`A page of ${label(model)}, reshaped.`, () => connectionFields(types, node, edge)),
    );
    filter.implement({
      description: `Tests on the columns of ${label(model)}. A row must pass all that are given.`,
      fields: (t) => inputFields(t, this.filterFields(model, filter)),
    });
    return refs;
  }

  private filterFields(model: SourceModel, filter: Input): InputSpecs {
    const test = (column: TableColumn): InputSpec => ({
      type: columnFilter(this.types, column.type),
      description: describeField("column", column),
    });
    return {
      ...mapValues(model.inputs, test),
      and: { type: [filter], description: "Passes all of these." },
      or: { type: [filter], description: "Passes at least one of these." },
      not: { type: filter, description: "Fails this. As in SQL, a test on a null neither passes nor fails." },
    };
  }

  private nodeField(model: SourceModel, field: NodeField, name: string): OutputSpec {
    if (field.kind === "cast") {
      const type = field.type ? this.values.output(field.type, []) : scalar(this.types, "JSON");
      const description = field.type
        ? `An expression's value, cast to \`${typeName(field.type)}\`.`
        : "An expression's value, as `rows` would hold it.";
      return { type, nullable: true, description, args: EXPR };
    }
    if (field.kind === "column") {
      const path = [model.field, field.isItem ? name.slice(0, name.lastIndexOf("Item")) : name];
      const description = field.isItem
        ? `One element of ${JSON.stringify(field.column.name)}, once that column is exploded in place.`
        : describeField("column", field.column);
      return { type: this.values.output(field.type, path), nullable: true, description };
    }
    const link = `of ${label(field.target)} whose ${field.theirs.columns.join(", ")} is this row's ${field.ours.join(", ")}.`;
    if (field.kind === "many") return this.connectionField(field.target, `The rows ${link}`, false);
    return { type: this.of(field.target).node, nullable: true, description: `The row ${link}` };
  }
}

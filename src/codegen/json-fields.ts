import {
  type DocumentNode,
  type ExecutableDefinitionNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type GraphQLField,
  type GraphQLNamedType,
  getNamedType,
  isInterfaceType,
  isObjectType,
  Kind,
  type SelectionSetNode,
} from "graphql";
import type { SourceModel } from "../graphql/model/model.ts";
import { type DataType, mapOf, STRING, VARIANT } from "../types/data-type.ts";
import { badTransform, ReshapeError } from "../types/errors.ts";
import { locatedFault } from "./faults.ts";
import { readArguments, type Variables, variablesOf } from "./planning/arguments.ts";
import { planShape, type Shape } from "./planning/shape.ts";
import { relationColumns, type SchemaModel } from "./schema-model.ts";

/** A selection of `rows` or `asJson`. One in a fragment has a type for each place where the fragment is spread. */
interface JsonField {
  readonly parent: string;
  readonly types: DataType[];
}

type Field = GraphQLField<unknown, unknown>;

const UNKNOWN_ROW = mapOf(STRING, VARIANT);

export const fragmentsIn = (documents: readonly DocumentNode[]): Map<string, FragmentDefinitionNode> =>
  new Map(
    documents
      .flatMap(({ definitions }) => definitions.filter((node) => node.kind === Kind.FRAGMENT_DEFINITION))
      .map((fragment) => [fragment.name.value, fragment]),
  );

/** Goes through selections as the server would, carrying the shape of the rows that they are made on. */
class Walk {
  readonly found = new Map<FieldNode, JsonField>();
  readonly faults = new Set<string>();
  readonly reached = new Set<FragmentDefinitionNode>();
  private readonly model: SchemaModel;
  private readonly fragments: ReadonlyMap<string, FragmentDefinitionNode>;
  private variables: Variables = new Map();

  constructor(model: SchemaModel, fragments: ReadonlyMap<string, FragmentDefinitionNode>) {
    this.model = model;
    this.fragments = fragments;
  }

  definition(node: ExecutableDefinitionNode): void {
    const { schema } = this.model;
    this.variables = variablesOf(schema, node);
    const type =
      node.kind === Kind.OPERATION_DEFINITION
        ? schema.getRootType(node.operation)
        : schema.getType(node.typeCondition.name.value);
    this.selections(node.selectionSet, type ?? undefined, undefined);
  }

  private selections(set: SelectionSetNode, parent: GraphQLNamedType | undefined, shape: Shape | undefined): void {
    for (const node of set.selections) {
      if (node.kind === Kind.FIELD) {
        const field = (isObjectType(parent) || isInterfaceType(parent)) && parent.getFields()[node.name.value];
        if (field) this.field(node, field, parent.name, shape);
        continue;
      }
      const fragment = node.kind === Kind.INLINE_FRAGMENT ? node : this.fragments.get(node.name.value);
      if (!fragment) continue;
      if (fragment.kind === Kind.FRAGMENT_DEFINITION) this.reached.add(fragment);
      const condition = fragment.typeCondition?.name.value;
      this.selections(fragment.selectionSet, condition ? this.model.schema.getType(condition) : parent, shape);
    }
  }

  private field(node: FieldNode, field: Field, parent: string, shape: Shape | undefined): void {
    const { rows, connections } = this.model;
    const row = rows.get(parent);
    if (row) this.rowField(node, field, parent, row, shape);
    else if (connections.has(parent) && field.name === "rows") this.note(node, parent, shape?.row ?? UNKNOWN_ROW);
    if (!node.selectionSet) return;

    const type = getNamedType(field.type);
    const isSameRows = !row && (field.name === "nodes" || field.name === "node");
    const source = connections.get(type.name) ?? (isSameRows ? undefined : rows.get(type.name));
    const args = (): Record<string, unknown> =>
      connections.has(type.name) ? readArguments(field, node, this.variables) : {};
    const below = source ? this.checked(node, () => planShape(source, args(), this.model)) : shape;
    this.selections(node.selectionSet, type, below);
  }

  private rowField(node: FieldNode, field: Field, parent: string, row: SourceModel, shape: Shape | undefined): void {
    const own = row.fields.get(field.name);
    const type = this.checked(node, () => {
      if (own?.kind === "cast" || own?.kind === "column")
        return shape?.select(field.name, own, readArguments(field, node, this.variables));
      for (const column of relationColumns(row, field.description ?? ""))
        shape?.select(field.name, { kind: "column", column, type: column.type, isItem: false }, {});
      return undefined;
    });
    if (own?.kind === "cast" && !own.type) this.note(node, parent, type ?? VARIANT);
  }

  private note(node: FieldNode, parent: string, type: DataType): void {
    this.found.set(node, { parent, types: [...(this.found.get(node)?.types ?? []), type] });
  }

  /** Notes a fault and goes on, so that one run reports them all. */
  private checked<T>(node: FieldNode, work: () => T): T | undefined {
    try {
      return work();
    } catch (error) {
      if (!(error instanceof ReshapeError)) throw error;
      this.faults.add(locatedFault(node, error.message));
      return undefined;
    }
  }
}

/** Plans every field of ours in the documents. Throws one error that lists all that the server would refuse. */
export function findJsonFields(model: SchemaModel, documents: readonly DocumentNode[]): Map<FieldNode, JsonField> {
  const fragments = fragmentsIn(documents);
  const walk = new Walk(model, fragments);
  for (const node of documents.flatMap(({ definitions }) => definitions))
    if (node.kind === Kind.OPERATION_DEFINITION) walk.definition(node);
  for (const fragment of fragments.values()) if (!walk.reached.has(fragment)) walk.definition(fragment);
  if (walk.faults.size > 0) throw badTransform([...walk.faults].join("\n\n"));
  return walk.found;
}

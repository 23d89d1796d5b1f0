import {
  type FieldNode,
  type FragmentDefinitionNode,
  GraphQLIncludeDirective,
  type GraphQLObjectType,
  type GraphQLResolveInfo,
  GraphQLSkipDirective,
  getArgumentValues,
  getDirectiveValues,
  getNamedType,
  Kind,
  type SelectionNode,
  type SelectionSetNode,
} from "graphql";

export type Arguments = Readonly<Record<string, unknown>>;

/** What reading a selection takes from the request. */
export interface Operation {
  readonly fragments: Readonly<Record<string, FragmentDefinitionNode>>;
  readonly variableValues: Readonly<Record<string, unknown>>;
  /** Hears of each field met. Fragments can make a short query a huge one. */
  onField(): void;
}

/** A selected field, with its fragments merged and `@skip` and `@include` applied. */
export interface Selected {
  /** Its alias, or else its name. */
  readonly key: string;
  readonly name: string;
  /** The type that it is a field of. */
  readonly parentName: string;
  readonly nodes: readonly FieldNode[];
  readonly args: Arguments;
  children(): Selected[];
}

function isIncluded(node: SelectionNode, { variableValues }: Operation): boolean {
  if (!node.directives?.length) return true;
  const skip = getDirectiveValues(GraphQLSkipDirective, node, variableValues);
  return skip?.if !== true && getDirectiveValues(GraphQLIncludeDirective, node, variableValues)?.if !== false;
}

/** The fields of `type` that some selection sets ask for. None of our types is abstract, so every fragment applies. */
export function selectedFields(
  type: GraphQLObjectType,
  sets: readonly (SelectionSetNode | undefined)[],
  operation: Operation,
): Selected[] {
  const byKey = new Map<string, FieldNode[]>();
  const seen = new Set<string>();
  const collect = (set: SelectionSetNode | undefined): void => {
    for (const node of set?.selections ?? []) {
      operation.onField();
      if (!isIncluded(node, operation)) continue;
      if (node.kind === Kind.INLINE_FRAGMENT) collect(node.selectionSet);
      else if (node.kind === Kind.FIELD) {
        const key = (node.alias ?? node.name).value;
        byKey.set(key, [...(byKey.get(key) ?? []), node]);
      } else if (!seen.has(node.name.value)) {
        seen.add(node.name.value);
        collect(operation.fragments[node.name.value]?.selectionSet);
      }
    }
  };
  sets.forEach(collect);

  return Array.from(byKey, ([key, nodes]): Selected => {
    const name = nodes[0].name.value;
    // GraphQL's own fields, such as `__typename`, are not among a type's.
    const field = type.getFields()[name];
    const inner = nodes.map((node) => node.selectionSet);
    return {
      key,
      name,
      parentName: type.name,
      nodes,
      args: field?.args.length > 0 ? getArgumentValues(field, nodes[0], operation.variableValues) : {},
      children: () => selectedFields(getNamedType(field.type) as GraphQLObjectType, inner, operation),
    };
  });
}

/** The selection of the field that a resolver was called for. */
export function fieldsBelow(info: GraphQLResolveInfo, onField: () => void): Selected[] {
  const sets = info.fieldNodes.map((node) => node.selectionSet);
  const { fragments, variableValues } = info;
  return selectedFields(getNamedType(info.returnType) as GraphQLObjectType, sets, {
    fragments,
    variableValues,
    onField,
  });
}

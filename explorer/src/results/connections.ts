import {
  type DocumentNode,
  type FieldNode,
  type GraphQLObjectType,
  type GraphQLSchema,
  type GraphQLType,
  getNullableType,
  isObjectType,
  Kind,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from "graphql";

/** A root field that gives a page of rows, as the user wrote it. */
export interface Connection {
  readonly document: DocumentNode;
  readonly operation: OperationDefinitionNode;
  /** Its alias or name. */
  readonly key: string;
  /** GraphQL merges the fields that share a key. */
  readonly nodes: readonly FieldNode[];
  readonly type: GraphQLObjectType;
}

export const keyOf = (field: FieldNode): string => (field.alias ?? field.name).value;

/** The fields selected under `parents`, with fragments opened. */
export function fieldsUnder(
  document: DocumentNode,
  parents: readonly { readonly selectionSet?: SelectionSetNode }[],
): FieldNode[] {
  const unopened = new Map(
    document.definitions.flatMap((node) => (node.kind === Kind.FRAGMENT_DEFINITION ? [[node.name.value, node]] : [])),
  );
  const open = (set: SelectionSetNode | undefined): FieldNode[] =>
    (set?.selections ?? []).flatMap((selection) => {
      if (selection.kind === Kind.FIELD) return [selection];
      if (selection.kind === Kind.INLINE_FRAGMENT) return open(selection.selectionSet);
      const fragment = unopened.get(selection.name.value);
      unopened.delete(selection.name.value);
      return open(fragment?.selectionSet);
    });
  return parents.flatMap((parent) => open(parent.selectionSet));
}

function connectionType(type: GraphQLType | undefined): GraphQLObjectType | undefined {
  const object = getNullableType(type);
  if (!isObjectType(object)) return undefined;
  // A table may have columns of these names too, but every row type has `asString`.
  const fields = object.getFields();
  return fields.rows && fields.pageInfo && fields.columns && fields.warnings && !fields.asString ? object : undefined;
}

export function connectionsOf(
  schema: GraphQLSchema,
  document: DocumentNode,
  operation: OperationDefinitionNode,
): Connection[] {
  const rootFields = schema.getRootType(operation.operation)?.getFields();
  const selected = fieldsUnder(document, [operation]);
  return [...new Set(selected.map(keyOf))].flatMap((key) => {
    const nodes = selected.filter((field) => keyOf(field) === key);
    const type = connectionType(rootFields?.[nodes[0].name.value]?.type);
    return type && nodes[0].selectionSet ? [{ document, operation, key, nodes, type }] : [];
  });
}

export const isQuery = ({ operation }: Connection): boolean => operation.operation === "query";

import {
  type ExecutionArgs,
  type FragmentDefinitionNode,
  type GraphQLObjectType,
  getOperationAST,
  getVariableValues,
  Kind,
  type OperationDefinitionNode,
} from "graphql";
import { type Operation, type Selected, selectedFields } from "./selection.ts";

export interface RootFields extends Operation {
  readonly operation: OperationDefinitionNode;
  readonly type: GraphQLObjectType;
  readonly fields: readonly Selected[];
}

/** The top of a validated query. Undefined for a mutation, and it throws if a variable is wrong. */
export function rootFields(args: ExecutionArgs, onField: () => void): RootFields | undefined {
  const { schema, document } = args;
  const operation = getOperationAST(document, args.operationName);
  const type = schema.getQueryType();
  if (operation?.operation !== "query" || !type) return undefined;
  const { coerced, errors } = getVariableValues(
    schema,
    operation.variableDefinitions ?? [],
    args.variableValues ?? {},
    { maxErrors: 1 },
  );
  if (!coerced) throw errors[0];
  const definitions = document.definitions.filter(
    (node): node is FragmentDefinitionNode => node.kind === Kind.FRAGMENT_DEFINITION,
  );
  const fragments = Object.fromEntries(definitions.map((fragment) => [fragment.name.value, fragment]));
  const request = { fragments, variableValues: coerced, onField };
  return { ...request, operation, type, fields: selectedFields(type, [operation.selectionSet], request) };
}

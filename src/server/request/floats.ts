import {
  type GraphQLSchema,
  type GraphQLType,
  getNamedType,
  isInputObjectType,
  type OperationDefinitionNode,
  typeFromAST,
} from "graphql";

function roundAt(holder: Record<string, unknown>, key: string, type: GraphQLType | undefined): void {
  const named = getNamedType(type);
  const value = Object.hasOwn(holder, key) ? holder[key] : undefined;
  if (named?.name === "Float" && typeof value === "bigint") holder[key] = Number(value);
  if (typeof value !== "object" || value === null || !(named?.name === "Float" || isInputObjectType(named))) return;
  const fields = isInputObjectType(named) && !Array.isArray(value) ? named.getFields() : undefined;
  for (const inner of Object.keys(value)) roundAt(value as typeof holder, inner, fields ? fields[inner]?.type : named);
}

/** Long integers in a request are read as bigints, to stay exact. This makes numbers of those meant for a `Float`. */
export function roundFloats(
  schema: GraphQLSchema,
  { variableDefinitions = [] }: OperationDefinitionNode,
  variables: Record<string, unknown>,
): void {
  for (const { variable, type } of variableDefinitions)
    roundAt(variables, variable.name.value, typeFromAST(schema, type));
}

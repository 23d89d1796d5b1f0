import {
  type ExecutionArgs,
  type ExecutionResult,
  execute,
  GraphQLError,
  type GraphQLResolveInfo,
  isNonNullType,
  locatedError,
} from "graphql";
import { orderedObject } from "../../types/to-json.ts";
import { type RootFields, rootFields } from "./root-fields.ts";
import { withoutPrototypes } from "./variables.ts";

function tableFieldsOnly(args: ExecutionArgs): RootFields | undefined {
  try {
    const root = rootFields(args, () => {});
    return root?.fields.some(({ name }) => name === "__schema" || name === "__type") ? undefined : root;
  } catch (error) {
    if (error instanceof GraphQLError) return undefined;
    throw error;
  }
}

/**
 * GraphQL's `execute`, for a schema that is all ours. Each root field already gives its whole answer in the shape of
 * the response, so walking that again, a call for every value and with no pause for other requests, is left out.
 * Mutations, introspection and wrong variables go to `execute` itself.
 */
export async function executeDirectly(given: ExecutionArgs): Promise<ExecutionResult> {
  const args = { ...given, variableValues: withoutPrototypes(given.variableValues) };
  const root = tableFieldsOnly(args);
  if (!root) return execute(args);
  const { type, fields, operation, fragments, variableValues } = root;
  const errors: GraphQLError[] = [];
  let isWhole = true;
  const answers = fields.map(async ({ key, name, nodes, args: fieldArgs }) => {
    if (name === "__typename") return type.name;
    const field = type.getFields()[name];
    const info: GraphQLResolveInfo = {
      fieldName: name,
      fieldNodes: nodes,
      returnType: field.type,
      parentType: type,
      path: { prev: undefined, key, typename: type.name },
      schema: args.schema,
      rootValue: undefined,
      fragments,
      operation,
      variableValues,
    };
    try {
      return await field.resolve?.(undefined, fieldArgs, args.contextValue, info);
    } catch (error) {
      // As in `execute`, nothing is reported after the error that takes the data away.
      if (isWhole) errors.push(locatedError(error, nodes, [key]));
      isWhole &&= !isNonNullType(field.type);
      return null;
    }
  });
  const values = await Promise.all(answers);
  const data = isWhole
    ? orderedObject(
        fields.map(({ key }) => key),
        values,
      )
    : null;
  return errors.length > 0 ? { errors, data } : { data };
}

import {
  type ExecutableDefinitionNode,
  type FieldNode,
  type GraphQLField,
  type GraphQLSchema,
  type GraphQLType,
  getArgumentValues,
  Kind,
  typeFromAST,
  type VariableNode,
  visit,
} from "graphql";

/** What stands among arguments in a variable's place. A fragment that no operation spreads gives it no type. */
export class Variable {
  readonly type: GraphQLType | undefined;

  constructor(type: GraphQLType | undefined) {
    this.type = type;
  }
}

export type Variables = ReadonlyMap<string, Variable>;

export const variablesOf = (schema: GraphQLSchema, { variableDefinitions = [] }: ExecutableDefinitionNode): Variables =>
  new Map(
    variableDefinitions.map(({ variable, type }) => [variable.name.value, new Variable(typeFromAST(schema, type))]),
  );

/** A field's arguments as its resolver would get them, but with a `Variable` for each variable. */
export function readArguments(
  field: GraphQLField<unknown, unknown>,
  node: FieldNode,
  variables: Variables,
): Record<string, unknown> {
  const values: Record<string, unknown> = Object.create(null);
  const bare: FieldNode = { ...node, selectionSet: undefined };
  const exact = visit(bare, {
    Variable: {
      leave({ name }) {
        values[name.value] ??= variables.get(name.value) ?? new Variable(undefined);
      },
    },
    // The server reads a long integer exactly, and a scalar made from a printed schema would round it.
    IntValue({ value }): VariableNode | undefined {
      if (Number.isSafeInteger(Number(value))) return undefined;
      values[value] = BigInt(value);
      return { kind: Kind.VARIABLE, name: { kind: Kind.NAME, value } };
    },
  });
  return getArgumentValues(field, exact, values);
}

const isContainer = (value: unknown): value is object => typeof value === "object" && value !== null;

export const hasVariable = (value: unknown): boolean =>
  value instanceof Variable || (isContainer(value) && Object.values(value).some(hasVariable));

/** `value`, with something in the place of each variable. */
export function filledIn(value: unknown, standIn: (variable: Variable) => unknown): unknown {
  if (value instanceof Variable) return standIn(value);
  if (Array.isArray(value)) return value.map((item) => filledIn(item, standIn));
  if (!isContainer(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, filledIn(member, standIn)]));
}

import { GraphQLError, Kind, type ValueNode, valueFromASTUntyped } from "graphql";
import { BIGINT, DATE, type DataType, TIMESTAMP } from "../../types/data-type.ts";
import { ReshapeError } from "../../types/errors.ts";
import { fromJavaScript, fromStrictJson } from "../../types/from-json.ts";
import type { Input, Output, TypeRegistry } from "./builder.ts";

type Variables = Readonly<Record<string, unknown>> | null | undefined;

/** A literal as JSON. An integer too large for a number becomes a bigint, and so stays exact. */
function literalJson(node: ValueNode, variables: Variables): unknown {
  if (node.kind === Kind.INT && !Number.isSafeInteger(Number(node.value))) return BigInt(node.value);
  if (node.kind === Kind.LIST) return node.values.map((value) => literalJson(value, variables));
  if (node.kind !== Kind.OBJECT) return valueFromASTUntyped(node, variables);
  return Object.fromEntries(node.fields.map((field) => [field.name.value, literalJson(field.value, variables)]));
}

function checked(input: unknown, type: DataType | undefined): unknown {
  try {
    if (type) fromStrictJson(fromJavaScript(input), type);
    return input;
  } catch (error) {
    throw error instanceof ReshapeError ? new GraphQLError(error.message) : error;
  }
}

const SCALARS: Readonly<Record<"JSON" | "BigInt" | "Date" | "Timestamp", { type?: DataType; description: string }>> = {
  JSON: { description: "Any JSON value." },
  BigInt: {
    type: BIGINT,
    description: "A 64-bit integer: a number, or a string from magnitude 2^53 on, where a number would be rounded.",
  },
  Date: { type: DATE, description: "A day, as in `2024-02-29`." },
  Timestamp: {
    type: TIMESTAMP,
    description: "A moment, as in `2024-02-29T23:59:59.000Z`. An input without a zone is UTC.",
  },
};

export function scalar(types: TypeRegistry, name: keyof typeof SCALARS): Input & Output {
  const { type, description } = SCALARS[name];
  // Pothos wants scalars declared in its type parameters, but here the name depends on the prefix.
  return types.once(name, (fullName) =>
    types.builder.scalarType(fullName as "ID", {
      description,
      serialize: (value) => value,
      parseValue: (value) => checked(value, type) as string,
      parseLiteral: (node, variables) => checked(literalJson(node, variables), type) as string,
    }),
  );
}

/** The scalar that a type's values are given as. Any nested value can be JSON. */
export function scalarOf(types: TypeRegistry, { kind }: DataType): Input & Output {
  if (kind === "boolean") return "Boolean";
  if (kind === "int") return "Int";
  if (kind === "double") return "Float";
  if (kind === "string" || kind === "binary") return "String";
  return scalar(
    types,
    kind === "bigint" ? "BigInt" : kind === "date" ? "Date" : kind === "timestamp" ? "Timestamp" : "JSON",
  );
}

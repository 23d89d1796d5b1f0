import type { GraphQLFieldResolver } from "graphql";
import { type FieldBuilder, fromAnswer, type Output, type TypeRegistry } from "./builder.ts";
import { type InputSpecs, inputFields } from "./inputs.ts";

/** An output field, described as data like an input one. */
export interface OutputSpec {
  /** In brackets, a list whose items are never null. */
  readonly type: Output | [Output];
  readonly description: string;
  readonly nullable?: boolean;
  readonly args?: InputSpecs;
  /** Without one, the field is read from its parent's answer. */
  readonly resolve?: GraphQLFieldResolver<never, unknown, never>;
}

export type OutputSpecs = Readonly<Record<string, OutputSpec>>;

export function outputField(
  t: FieldBuilder,
  { type, description, nullable = false, args = {}, resolve = fromAnswer }: OutputSpec,
) {
  const argRefs = inputFields({ field: t.arg as never }, args);
  return t.field({ type: type as "Int", description, nullable, args: argRefs, resolve: resolve as typeof fromAnswer });
}

export const outputFields = (t: unknown, specs: OutputSpecs): Record<string, ReturnType<typeof outputField>> =>
  Object.fromEntries(Object.entries(specs).map(([name, spec]) => [name, outputField(t as FieldBuilder, spec)]));

/** An object type. Its fields are asked for only when the schema is built, so types can refer to each other. */
export function outputType(types: TypeRegistry, name: string, description: string, fields: () => OutputSpecs): Output {
  return types.builder.objectRef<unknown>(name).implement({ description, fields: (t) => outputFields(t, fields()) });
}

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

/** A Pothos ref. Pothos infers its type from its options, which here are known only at run time. */
export function outputField(t: FieldBuilder, spec: OutputSpec): never {
  const { type, description, nullable = false, args = {}, resolve = fromAnswer } = spec;
  const argRefs = inputFields({ field: t.arg as never }, args);
  return t.field({
    type: type as "Int",
    description,
    nullable,
    args: argRefs,
    resolve: resolve as typeof fromAnswer,
  }) as never;
}

interface ObjectOptions {
  readonly description: string;
  fields(t: unknown): Record<string, never>;
}

/** What Pothos takes to implement an object type. */
export const outputOptions = (description: string, specs: () => OutputSpecs): ObjectOptions => ({
  description,
  fields: (t) =>
    Object.fromEntries(
      Object.entries(specs()).map(([name, spec]) => [name, outputField(t as FieldBuilder, spec)]),
    ) as Record<string, never>,
});

export const outputType = (types: TypeRegistry, name: string, description: string, specs: () => OutputSpecs): Output =>
  types.builder.objectRef<unknown>(name).implement(outputOptions(description, specs));

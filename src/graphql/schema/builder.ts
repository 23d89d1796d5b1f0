import SchemaBuilder, { type InputType, type OutputType } from "@pothos/core";
import type { GraphQLResolveInfo } from "graphql";
import type { Answer } from "../request/present.ts";

type Types = PothosSchemaTypes.ExtendDefaultTypes<object>;

export type Builder = PothosSchemaTypes.SchemaBuilder<Types>;
export type Output = OutputType<Types>;
export type Input = InputType<Types>;
export type FieldBuilder = PothosSchemaTypes.RootFieldBuilder<Types, unknown>;
export type InputFieldBuilder = PothosSchemaTypes.InputFieldBuilder<Types, "Arg" | "InputObject">;

export const newBuilder = (): Builder => new SchemaBuilder({});

/** The resolver of every field below a table's: the answer is already there, under the field's alias. */
export const fromAnswer = (parent: unknown, _args: unknown, _context: unknown, info: GraphQLResolveInfo): never =>
  (parent as Answer)[info.path.key] as never;

/** Where the types that all tables share are made: once, when first used, and under a prefix in a user's schema. */
export class TypeRegistry {
  readonly builder: Builder;
  private readonly prefix: string;
  private readonly made = new Map<string, unknown>();

  constructor(builder: Builder, prefix = "") {
    this.builder = builder;
    this.prefix = prefix;
  }

  once<Ref>(name: string, make: (fullName: string) => Ref): Ref {
    if (!this.made.has(name)) this.made.set(name, make(this.prefix + name));
    return this.made.get(name) as Ref;
  }

  /** Types that are the first of their name, as every table's are. */
  named(name: string): string {
    return this.prefix + name;
  }
}

import type { Input, InputFieldBuilder, TypeRegistry } from "./builder.ts";

/** An input field or an argument. Tables are known only at run time, so their inputs are described as data. */
export interface InputSpec {
  /** In brackets, a list whose items cannot be null. */
  readonly type: Input | [Input];
  readonly description: string;
  readonly required?: boolean;
  readonly defaultValue?: number;
}

export type InputSpecs = Readonly<Record<string, InputSpec>>;

/** Pothos refs for input fields, or with an argument builder for arguments. */
export function inputFields(t: Pick<InputFieldBuilder, "field">, specs: InputSpecs): Record<string, never> {
  const entries = Object.entries(specs).map(([name, { type, description, required = false, defaultValue }]) => [
    name,
    t.field({ type: type as "Int", description, required, defaultValue }),
  ]);
  return Object.fromEntries(entries);
}

export function inputType(
  types: TypeRegistry,
  name: string,
  description: string,
  fields: () => InputSpecs,
  isOneOf = false,
): Input {
  return types.builder.inputType(name, { description, isOneOf, fields: (t) => inputFields(t, fields()) });
}

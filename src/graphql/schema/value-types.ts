import { InputListRef, ListRef } from "@pothos/core";
import { type DataType, type Field, schemaDdl, typeName } from "../../types/data-type.ts";
import { capitalised, memberNames, type Namer } from "../model/names.ts";
import type { Input, Output, TypeRegistry } from "./builder.ts";
import { type InputSpec, inputType } from "./inputs.ts";
import { type OutputSpec, outputType } from "./outputs.ts";
import { scalarOf } from "./scalars.ts";

export const describeField = (what: string, { name, type }: Field): string =>
  `The ${what} ${JSON.stringify(name)}, of type \`${typeName(type)}\`${type.kind === "binary" ? ", in base64" : ""}.`;

/** The GraphQL types of column values. A nested type is named after the path to it, as in `CountriesName`. */
export class ValueTypes {
  private readonly types: TypeRegistry;
  private readonly namer: Namer;
  private readonly made = new Map<string, Input | Output>();

  constructor(types: TypeRegistry, namer: Namer) {
    this.types = types;
    this.namer = namer;
  }

  output(type: DataType, path: readonly string[]): Output | [Output] {
    if (type.kind === "array") return new ListRef(this.output(type.element, path), true) as Output;
    if (type.kind === "map") {
      const entry = [
        { name: "key", type: type.key },
        { name: "value", type: type.value },
      ];
      return [this.object(entry, path, "Entry", "One entry of a map.")];
    }
    return type.kind === "struct" && type.fields.length > 0
      ? this.object(type.fields, path, "", "A struct.")
      : scalarOf(this.types, type);
  }

  /** A map is given as a JSON object, which is how programs hold one. */
  input(type: DataType, path: readonly string[]): Input {
    if (type.kind === "array") return new InputListRef(this.input(type.element, path), false) as Input;
    if (type.kind !== "struct" || type.fields.length === 0) return scalarOf(this.types, type);
    return this.once(path, "Input", type.fields, (name) => {
      const specs = members(
        type.fields,
        (field, member): InputSpec => ({
          type: this.input(field.type, [...path, member]),
          description: describeField("field", field),
        }),
      );
      return inputType(
        this.types,
        name,
        "A struct. A field that is left out is not stored, and reads as null.",
        () => specs,
      );
    });
  }

  private object(fields: readonly Field[], path: readonly string[], suffix: string, description: string): Output {
    return this.once(path, suffix, fields, (name) => {
      const specs = members(
        fields,
        (field, member): OutputSpec => ({
          type: this.output(field.type, [...path, member]),
          nullable: suffix !== "Entry" || member !== "key",
          description: describeField("field", field),
        }),
      );
      return outputType(this.types, name, description, () => specs);
    });
  }

  private once<Ref extends Input | Output>(
    path: readonly string[],
    suffix: string,
    fields: readonly Field[],
    make: (name: string) => Ref,
  ): Ref {
    const identity = JSON.stringify([path, suffix]);
    // One path can lead to two types, where two databases are in one schema.
    const key = identity + schemaDdl(fields);
    if (!this.made.has(key))
      this.made.set(key, make(this.types.named(this.namer.claim(path.map(capitalised).join("") + suffix, identity))));
    return this.made.get(key) as Ref;
  }
}

const members = <Spec>(fields: readonly Field[], spec: (field: Field, member: string) => Spec): Record<string, Spec> =>
  Object.fromEntries(memberNames(fields).map((member, i) => [member, spec(fields[i], member)]));

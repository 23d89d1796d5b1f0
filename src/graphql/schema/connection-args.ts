import type { Input, TypeRegistry } from "./builder.ts";
import type { InputSpec, InputSpecs } from "./inputs.ts";
import { scalar } from "./scalars.ts";
import { stepInput, stepInputs } from "./step-inputs.ts";

export const FIRST: InputSpec = {
  type: "Int",
  description: "How many rows to give, from the start or from `after`. Without it, 100.",
};

export const SEARCH: InputSpec = {
  type: "String",
  description:
    "Keeps the rows that match this full-text query, in SQLite's syntax. Other text is searched for word by word.",
};

/** The arguments that every connection has besides its own `filter`, in the order in which they apply. */
export const connectionArgs = (types: TypeRegistry): InputSpecs =>
  types.once("connection arguments", () => {
    const steps = stepInputs(types);
    const several = ({ type, description }: InputSpec): InputSpec => ({ type: [type as Input], description });
    const columns = (description: string): InputSpec => ({ type: ["String"], description });
    return {
      split: several(steps.split),
      explode: columns("Makes a row of each element of an array or entry of a map. Two columns give every pairing."),
      explodeOuter: columns("As `explode`, but a null or empty value gives one row of nulls."),
      posexplode: columns(
        "As `explode`, with the element's position from 0 in `pos`, or with several columns in `<column>_pos`.",
      ),
      posexplodeOuter: columns("As `posexplode`, but a null or empty value gives one row of nulls."),
      substring: several(steps.substring),
      arrayContains: several(steps.arrayContains),
      arrayPosition: several(steps.arrayPosition),
      arrayRepeat: several(steps.arrayRepeat),
      steps: { type: [stepInput(types)], description: "Any steps in any order. They apply after the arguments above." },
      where: { type: "String", description: "Keeps the reshaped rows for which this Spark SQL expression is true." },
      orderBy: steps.orderBy,
      params: {
        type: scalar(types, "JSON"),
        description: "Values for the `:name` markers in any expression of this field.",
      },
      first: FIRST,
      after: { type: "String", description: "Gives the rows after this cursor." },
      last: { type: "Int", description: "How many rows to give, from the end or from `before`." },
      before: { type: "String", description: "Gives the rows before this cursor." },
      offset: {
        type: "Int",
        description: "How many rows to pass over first. Cursors are faster, and safe from writes.",
      },
    };
  });

import { InputListRef } from "@pothos/core";
import type { StepInputs } from "../../plan/step.ts";
import { capitalised } from "../model/names.ts";
import type { Input, TypeRegistry } from "./builder.ts";
import { type InputSpec, inputType } from "./inputs.ts";
import { scalar } from "./scalars.ts";

const COLUMN: InputSpec = { type: "String", required: true, description: "The column to work on." };
const AS: InputSpec = {
  type: "String",
  description: "A name for the result, which is then appended. Without it, the result takes the column's place.",
};

const text = (description: string, required = false): InputSpec => ({ type: "String", required, description });
const texts = (description: string, required = false): InputSpec => ({ type: ["String"], required, description });
const int = (description: string, required = false): InputSpec => ({ type: "Int", required, description });
const flag = (description: string): InputSpec => ({ type: "Boolean", description });

const KEYS = texts("Expressions to group by, each with an optional `AS name`.");

/** Every step's input. The compiler holds these to the fields that the planner reads. */
export function stepInputs(types: TypeRegistry): { readonly [Name in keyof StepInputs]: InputSpec } {
  const json = scalar(types, "JSON");
  const object = <Name extends keyof StepInputs>(
    name: Name,
    description: string,
    fields: Record<keyof StepInputs[Name], InputSpec>,
  ): InputSpec => ({
    type: types.once(capitalised(name), (fullName) => inputType(types, fullName, description, () => fields)),
    description,
  });
  const searched = {
    column: COLUMN,
    value: { type: json, required: true, description: "The element to look for." },
    as: AS,
  };

  return {
    split: object("split", "Cuts a string into an array of strings.", {
      column: COLUMN,
      pattern: text("A Java regular expression to cut at. Give this or `separator`."),
      separator: text("Plain text to cut at. Give this or `pattern`."),
      limit: int("The most parts to make. The last one keeps the rest of the string."),
      trim: flag("Removes the spaces around each part."),
      as: AS,
    }),
    explode: object("explode", "Makes a row of each element of an array, or of each entry of a map.", {
      column: COLUMN,
      as: texts("Names for the new columns, which are then appended: one for an array, two for a map."),
      position: text("A name for a column that holds the element's position, from 0."),
      outer: flag("Keeps a null or empty value as one row of nulls."),
    }),
    substring: object("substring", "Takes a part of a string.", {
      column: COLUMN,
      start: int("Where the part starts, from 1. A negative number counts from the end.", true),
      length: int("The most characters to take. Without it, all the rest."),
      as: AS,
    }),
    arrayContains: object("arrayContains", "Tells whether an array holds a value.", searched),
    arrayPosition: object("arrayPosition", "Finds a value's first position in an array, from 1, or gives 0.", searched),
    arrayRepeat: object("arrayRepeat", "Makes an array of one value, repeated.", {
      column: COLUMN,
      count: int("How many times.", true),
      as: AS,
    }),
    spread: object("spread", "Puts an array's first elements, or a struct's fields, in its place as columns.", {
      column: COLUMN,
      into: texts("Names for the new columns. An array needs them, and gives null past its end."),
    }),
    withColumn: object("withColumn", "Adds a column, or replaces the one of that name.", {
      name: text("The column's name.", true),
      expr: text("A Spark SQL expression.", true),
    }),
    select: texts(
      "Keeps only these expressions, as Spark's `selectExpr` does: `a + 1 AS b`, `*`, `person.*`, `explode(tags)`.",
    ),
    drop: texts("Removes these columns."),
    rename: object("rename", "Gives a column another name.", { column: COLUMN, as: text("Its new name.", true) }),
    where: text("Keeps the rows for which this Spark SQL expression is true."),
    orderBy: texts(
      "Sorts by these expressions, each with an optional `ASC`, `DESC`, `NULLS FIRST` or `NULLS LAST`. Ties keep their order.",
    ),
    distinct: flag("Keeps the first of each set of equal rows."),
    limit: int("Keeps this many rows from the start."),
    groupBy: object(
      "groupBy",
      "Makes a row of each group, in order of first appearance: its keys, then its aggregates.",
      {
        keys: { ...KEYS, description: `${KEYS.description} Without any, there is exactly one row.` },
        aggregates: texts("Expressions such as `count(*) AS n`."),
      },
    ),
    pivot: object("pivot", "Makes a row of each group, with a column for each value of one column.", {
      keys: KEYS,
      column: text("The column whose values become columns.", true),
      values: {
        type: new InputListRef(json, false) as Input,
        required: true,
        description: "Those values, in the order wanted. Null is one too.",
      },
      aggregate: text("What goes in each cell, such as `sum(amount)`.", true),
    }),
    unpivot: object("unpivot", "Turns columns into rows of a name and a value.", {
      columns: texts("The columns that become rows. They need a type in common.", true),
      as: texts('Names for the two new columns. Without it, `["key", "value"]`.'),
    }),
    join: object("join", "Makes a row of each row of another table that matches, held as a struct.", {
      table: text("The other table or view.", true),
      column: text("The column here whose value must match.", true),
      on: text("The column there that it must equal.", true),
      as: AS,
      outer: flag("Keeps a row that has no match, with a null struct."),
    }),
  };
}

export const stepInput = (types: TypeRegistry): Input =>
  types.once("Step", (name) => {
    const fields = stepInputs(types);
    return inputType(types, name, "One reshaping step. Give exactly one field.", () => fields, true);
  });

/**
 * The calls in a checked tree that Spark SQL does not write as `name(args)`, each with its arguments.
 * Every other call has the name and the arguments of a Spark function, with its defaults filled in.
 * Operands already have the one type that their operator needs.
 */
export const SPECIAL_CALLS: Readonly<Record<string, string>> = {
  "=": "a, b",
  "!=": "a, b",
  "<": "a, b",
  "<=": "a, b",
  ">": "a, b",
  ">=": "a, b",
  "<=>": "a, b",
  "+": "a, b",
  "-": "a, b",
  "*": "a, b",
  "/": "a, b",
  "%": "a, b",
  div: "a, b",
  and: "a, b",
  or: "a, b",
  not: "a",
  in: "value, candidate...: possibly none, which is false",
  like: "text, pattern, and a literal escape character if it is not the backslash",
  ilike: "as like",
  case: "condition, result, condition, result..., and a last result for ELSE",
  cast: "value: the target is the call's type, which may be a decimal or a small integer (narrow-type.ts)",
  try_cast: "as cast",
  field: "a struct or an array of structs, the field's position from 0 as a literal",
  index: "an array and a position from 0, a map and a key, or a variant and either",
  timestampadd: "a unit as a string literal, amount, timestamp",
  timestampdiff: "a unit as a string literal, start, end",
  sequence: "start, stop, and any step: for dates and timestamps, a literal struct of unit and amount (interval.ts)",
  arrays_zip: "array...: the call's type holds the names of the fields",
};

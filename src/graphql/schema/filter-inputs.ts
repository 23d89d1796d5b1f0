import { type DataType, isNested } from "../../types/data-type.ts";
import { capitalised } from "../model/names.ts";
import type { Input, TypeRegistry } from "./builder.ts";
import { type InputSpecs, inputType } from "./inputs.ts";
import { scalarOf } from "./scalars.ts";

const IS_NULL: InputSpecs = {
  isNull: { type: "Boolean", description: "True keeps only nulls, and false keeps all but nulls." },
};

const TYPE_NAMES: Partial<Record<DataType["kind"], string>> = { bigint: "BigInt", double: "Float", binary: "Base64" };

const nameOf = (type: DataType): string =>
  isNested(type) || type.kind === "void" ? "JSON" : (TYPE_NAMES[type.kind] ?? capitalised(type.kind));

const each = (type: Input | [Input], descriptions: Readonly<Record<string, string>>): InputSpecs =>
  Object.fromEntries(Object.entries(descriptions).map(([name, description]) => [name, { type, description }]));

function scalarTests(type: DataType, value: Input): InputSpecs {
  const ordering = { lt: "Less than this.", lte: "At most this.", gt: "More than this.", gte: "At least this." };
  const matching = {
    like: "Matches this pattern, in which `%` stands for any text and `_` for one character.",
    ilike: "As `like`, in any case.",
    contains: "Holds this text.",
    startsWith: "Starts with this text.",
    endsWith: "Ends with this text.",
  };
  return {
    ...each(value, {
      eq: "Equal to this.",
      ne: "Not null, and not equal to this.",
      ...(type.kind === "boolean" ? {} : ordering),
    }),
    ...each([value], { in: "Equal to one of these.", notIn: "Not null, and equal to none of these." }),
    ...(type.kind === "string" ? each(value, matching) : {}),
  };
}

/** The name of a type's filter, what it filters, and its tests. */
function testsOf(types: TypeRegistry, type: DataType): [string, string, InputSpecs] {
  if (type.kind === "array") {
    const value = scalarOf(types, type.element);
    const lists = each([value], { containsAny: "Holds at least one of these.", containsAll: "Holds all of these." });
    return [
      `${nameOf(type.element)}Array`,
      "an array",
      { ...each(value, { contains: "Holds this element." }), ...lists },
    ];
  }
  if (type.kind === "map")
    return [`${nameOf(type.key)}Map`, "a map", each(scalarOf(types, type.key), { hasKey: "Has this key." })];
  if (nameOf(type) === "JSON") return ["JSON", "a struct or variant", {}];
  return [nameOf(type), `a ${type.kind}`.replace("a int", "an int"), scalarTests(type, scalarOf(types, type))];
}

/** The input that tests one column. */
export function columnFilter(types: TypeRegistry, type: DataType): Input {
  const [name, what, tests] = testsOf(types, type);
  return types.once(`${name}Filter`, (fullName) =>
    inputType(
      types,
      fullName,
      `Tests on ${what} column. ${name === "JSON" ? "To test what it holds, use `where`." : "A row must pass all that are given."}`,
      () => ({
        ...tests,
        ...IS_NULL,
      }),
    ),
  );
}

const KINDS = ["Boolean", "Int", "BigInt", "Float", "String", "Base64", "Date", "Timestamp", "JSON"];

/** Every name that `columnFilter` may give a type. */
export const COLUMN_FILTER_NAMES: readonly string[] = KINDS.flatMap((kind) => [
  `${kind}Filter`,
  `${kind}ArrayFilter`,
  `${kind}MapFilter`,
]);

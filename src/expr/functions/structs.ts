import { STRING, structOf } from "../../types/data-type.ts";
import { badTransform } from "../../types/errors.ts";
import { MANY, type ScalarFunction } from "../definition.ts";
import { sized } from "../evaluate/size.ts";
import { type Expr, literal } from "../expr.ts";
import { literalText } from "../typing/arguments.ts";
import { callOf } from "../typing/coerce.ts";

export function namedStruct(names: readonly string[], values: readonly Expr[]): Expr {
  const type = structOf(names.map((name, i) => ({ name, type: values[i].type })));
  const args = names.flatMap((name, i) => [literal(name, STRING), values[i]]);
  return callOf("named_struct", type, args);
}

const isValue = (_: unknown, index: number): boolean => index % 2 === 1;

export const STRUCTS: readonly ScalarFunction[] = [
  {
    name: "struct",
    signatures: ["struct(expr [AS name], ...)"],
    description:
      "A struct of the arguments. A field is named after its column or alias, or else `col1`, `col2` and so on.",
    examples: { "struct(1 AS a, 'x').col2": "x" },
    arity: [0, MANY],
    check: ({ all, labels }) =>
      namedStruct(
        all.map((_, i) => labels[i] ?? `col${i + 1}`),
        all,
      ),
  },
  {
    name: "named_struct",
    signatures: ["named_struct(name, value, ...)"],
    description: "A struct of the named values. The names must be constant strings.",
    examples: { "named_struct('a', 1, 'b', 'x').b": "x" },
    arity: [0, MANY],
    safe: true,
    check(args) {
      if (args.count % 2 === 1) throw badTransform("named_struct takes names and values in turn. A value is missing.");
      const values = args.all.filter(isValue);
      const names = values.map((_, i) => literalText(args.all[2 * i]) ?? args.refuse(2 * i, "a constant name"));
      return namedStruct(names, values);
    },
    compile({ args, runtime }) {
      const values = args.filter(isValue);
      return (row) =>
        sized(
          runtime,
          values.map((evaluate) => evaluate(row)),
        );
    },
  },
];

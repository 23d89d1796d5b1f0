import {
  arrayOf,
  type DataType,
  type Field,
  INT,
  STRING,
  sameType,
  typeName,
  VARIANT,
  VOID,
} from "../../types/data-type.ts";
import { badTransform } from "../../types/errors.ts";
import { DEFAULT_LIMITS } from "../../types/limits.ts";
import { type Generation, type GeneratorFunction, MANY } from "../definition.ts";
import { literal } from "../expr.ts";
import type { Arguments } from "../typing/arguments.ts";
import { callOf, castTo, unifyTypes } from "../typing/coerce.ts";
import { namedStruct } from "./structs.ts";

type Behaviour = Pick<GeneratorFunction, "arity" | "generate">;

/** The columns that a value explodes into, if it does. An array's one column is called `name`. */
export function explodedFields(type: DataType, name: string): Field[] | undefined {
  if (type.kind === "array") return [{ name, type: type.element }];
  if (type.kind !== "map" && type.kind !== "variant") return undefined;
  return [
    { name: "key", type: type.kind === "map" ? type.key : STRING },
    { name: "value", type: type.kind === "map" ? type.value : VARIANT },
  ];
}

const exploding = (outer: boolean, position: boolean): Behaviour => ({
  arity: [1, 1],
  generate(args) {
    const members = explodedFields(args.all[0].type, "col") ?? args.refuse(0, "an array or a map");
    const fields = position ? [{ name: "pos", type: INT }, ...members] : members;
    return { source: args.all[0], outer, position, inline: false, fields };
  },
});

const inlining = (outer: boolean): Behaviour => ({
  arity: [1, 1],
  generate(args) {
    const { element } = args.array(0).type;
    if (element.kind !== "struct") return args.refuse(0, "an array of structs");
    return { source: args.all[0], outer, position: false, inline: true, fields: element.fields };
  },
});

function stackedType(types: readonly DataType[]): DataType {
  const known = types.filter((type) => type.kind !== "void");
  const odd = known.find((type) => !sameType(type, known[0]));
  if (!odd) return unifyTypes("stack", known);
  throw badTransform(`stack would put ${typeName(known[0])} and ${typeName(odd)} in one column. Cast one of them.`);
}

function stack(args: Arguments): Generation {
  const rows = args.kind(0) === "int" ? (args.constant(0, INT) as number | null) : null;
  const most = DEFAULT_LIMITS.maxExpressionLength;
  if (rows === null || rows < 1 || rows > most)
    throw badTransform(`stack makes from 1 to ${most} rows. Give that number first.`);
  const values = args.all.slice(1);
  const width = Math.ceil(values.length / rows);
  const names = Array.from({ length: width }, (_, column) => `col${column}`);
  const types = names.map((_, column) =>
    stackedType(values.filter((_, i) => i % width === column).map(({ type }) => type)),
  );
  const structs = Array.from({ length: rows }, (_, row) =>
    namedStruct(
      names,
      types.map((type, column) => castTo(values[row * width + column] ?? literal(null, VOID), type)),
    ),
  );
  const source = callOf("array", arrayOf(structs[0].type), structs);
  return {
    source,
    outer: false,
    position: false,
    inline: true,
    fields: names.map((name, i) => ({ name, type: types[i] })),
  };
}

export const GENERATORS: readonly GeneratorFunction[] = [
  {
    name: "explode",
    signatures: ["explode(array) [AS name]", "explode(map) [AS (key, value)]"],
    description:
      "A row for each element, as `col`, or for each entry, as `key` and `value`. Null and empty give no rows.",
    examples: { "explode(array(10, 20))": "(10), (20)", "explode(map('a', 1))": "(a, 1)" },
    ...exploding(false, false),
  },
  {
    name: "explode_outer",
    signatures: ["explode_outer(array) [AS name]", "explode_outer(map) [AS (key, value)]"],
    description: "As `explode`, but null and empty give one row of nulls.",
    examples: { "explode_outer(array())": "(NULL)" },
    ...exploding(true, false),
  },
  {
    name: "posexplode",
    signatures: ["posexplode(array) [AS (pos, name)]", "posexplode(map) [AS (pos, key, value)]"],
    description: "As `explode`, with a first column `pos` that counts from 0.",
    examples: { "posexplode(array('a', 'b'))": "(0, a), (1, b)" },
    ...exploding(false, true),
  },
  {
    name: "posexplode_outer",
    signatures: ["posexplode_outer(array) [AS (pos, name)]", "posexplode_outer(map) [AS (pos, key, value)]"],
    description: "As `posexplode`, but null and empty give one row of nulls.",
    examples: { "posexplode_outer(array())": "(NULL, NULL)" },
    ...exploding(true, true),
  },
  {
    name: "inline",
    signatures: ["inline(arrayOfStructs) [AS (name, ...)]"],
    description: "A row for each struct, with a column for each of its fields.",
    examples: { "inline(array(struct(1, 'a'), struct(2, 'b')))": "(1, a), (2, b)" },
    ...inlining(false),
  },
  {
    name: "inline_outer",
    signatures: ["inline_outer(arrayOfStructs) [AS (name, ...)]"],
    description: "As `inline`, but null and empty give one row of nulls.",
    examples: { "inline_outer(cast(NULL AS ARRAY<STRUCT<a: INT, b: INT>>))": "(NULL, NULL)" },
    ...inlining(true),
  },
  {
    name: "stack",
    signatures: ["stack(rows, expr, ...) [AS (name, ...)]"],
    description: "Lays the values out in this many rows, as `col0`, `col1` and so on, padding the end with nulls.",
    examples: { "stack(2, 'a', 1, 'b')": "(a, 1), (b, NULL)" },
    arity: [2, MANY],
    generate: stack,
  },
];

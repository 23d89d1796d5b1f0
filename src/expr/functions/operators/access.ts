import {
  arrayOf,
  BIGINT,
  type DataType,
  INT,
  isIntegral,
  STRING,
  type StructType,
  typeName,
  VARIANT,
  VOID,
} from "../../../types/data-type.ts";
import { badTransform, badValue, quoted } from "../../../types/errors.ts";
import { requireByName } from "../../../types/names.ts";
import type { Long, MapValue, Value } from "../../../types/value.ts";
import { variantMember } from "../../cast/variant.ts";
import type { Evaluator, Operator, Site } from "../../definition.ts";
import { searcherFor } from "../../evaluate/maps.ts";
import { workIn } from "../../evaluate/size.ts";
import { cheap, type Operation, strict } from "../../evaluate/strict.ts";
import { type Expr, literal } from "../../expr.ts";
import { type Arguments, literalText } from "../../typing/arguments.ts";
import { callOf, requireOrderable } from "../../typing/coerce.ts";

/** The struct that a type is, or is an array of. */
function structIn(type: DataType): StructType | undefined {
  const inner = type.kind === "array" ? type.element : type;
  return inner.kind === "struct" ? inner : undefined;
}

function fieldAt(whole: Expr, struct: StructType, index: number): Expr {
  const { type } = struct.fields[index];
  return callOf("field", whole.type.kind === "array" ? arrayOf(type) : type, [whole, literal(index, INT)]);
}

function compileField(site: Site): Evaluator {
  const index = site.args[1]([]) as number;
  const [whole] = site.args;
  const pick = (struct: Value): Value => (struct === null ? null : (struct as Value[])[index]);
  if (site.call.args[0].type.kind === "struct") return (row) => pick(whole(row));
  return strict(() => (structs: Value[]) => structs.map(pick))(site);
}

function checkIndex(args: Arguments): Expr {
  const [whole, key] = args.all;
  const { type } = whole;
  const name = literalText(key);
  const struct = structIn(type);
  if (struct && name !== undefined) {
    const field = requireByName("field", struct.fields, name);
    if (struct.fields.some((other) => other !== field && other.name === field.name)) {
      throw badTransform(`Two fields are named ${quoted(field.name)}. Name them apart with AS or named_struct.`);
    }
    return fieldAt(whole, struct, struct.fields.indexOf(field));
  }
  if (type.kind === "void" || (type.kind === "array" && key.type.kind === "void"))
    return literal(null, type.kind === "array" ? type.element : VOID);
  if (type.kind === "array" && isIntegral(key.type)) return args.call(type.element);
  if (type.kind === "variant") return args.call(VARIANT, [whole, args.as(1, isIntegral(key.type) ? BIGINT : STRING)]);
  if (type.kind === "map") {
    requireOrderable("A look-up", type.key);
    return args.call(type.value, [whole, args.as(1, type.key)]);
  }
  if (type.kind === "struct") throw badTransform("A struct's field is chosen by name, as in person.name.");
  if (type.kind === "array") throw badTransform(`An array's index must be an integer, not ${typeName(key.type)}.`);
  const advice = type.kind === "string" ? " Use from_json, get_json_object or split first." : "";
  throw badTransform(
    `Cannot take ${name === undefined ? "an element" : quoted(name)} from ${typeName(type)}.${advice}`,
  );
}

function element(array: Value[], index: Long): Value {
  if (index >= 0 && index < array.length) return array[index as number];
  throw badValue(
    `The index ${index} is outside an array of ${array.length}. Use get(array, index) to get null instead.`,
  );
}

export function mapLookup({ call, runtime }: Site): Operation {
  const search = searcherFor(call.args[1].type);
  return ({ keys, values }: MapValue, key: Value) => {
    const units = keys.length * (1 + workIn(key));
    if (units > 16) runtime.spend(units);
    return values[search(keys, key)] ?? null;
  };
}

export const ACCESS: readonly Operator[] = [
  {
    name: "field",
    arity: [2, 2],
    safe: true,
    check: (args) =>
      fieldAt(args.all[0], structIn(args.all[0].type) ?? args.refuse(0, "a struct"), args.constant(1, INT) as number),
    compile: compileField,
  },
  {
    name: "index",
    arity: [2, 2],
    title: ([whole, key]) => `${whole}[${key}]`,
    safe: ({ args: [whole] }) => whole.type.kind !== "array",
    check: checkIndex,
    compile: cheap((site) => {
      const { kind } = site.call.args[0].type;
      return kind === "array" ? element : kind === "map" ? mapLookup(site) : variantMember;
    }),
  },
];

import { UNITS } from "../../../expr/datetime/interval.ts";
import type { Call, Expr } from "../../../expr/expr.ts";
import { literalText } from "../../../expr/typing/arguments.ts";
import { containsType, INT, STRING } from "../../../types/data-type.ts";
import { isDecimal } from "../../../types/narrow-type.ts";
import { MapValue } from "../../../types/value.ts";
import { castSql } from "./casts.ts";
import type { Draft } from "./draft.ts";
import { guardedCall } from "./size-guards.ts";
import { cast, fieldName, namedTypeSql, structSql } from "./types.ts";
import { variantMember, variantSize, withPlainNulls } from "./variant.ts";

/** `print` gives an argument's SQL. An argument that is not printed binds no value. */
type Writer = (call: Call, print: (arg: Expr) => string, draft: Draft) => string;

const INFIX = ["=", "!=", "<", "<=", ">", ">=", "<=>", "+", "-", "*", "/", "%", "div", "and", "or"];

/** The options that the local engine reads. It ignores others, so Spark does not hear of them. */
const JSON_OPTION =
  /^(mode|dateFormat|timestampFormat|timeZone|columnNameOfCorruptRecord|allow[a-z]+|ignoreNullFields|sortKeys|pretty)$/i;

const plain: Writer = (call, print, draft) => guardedCall(call, call.args.map(print), draft);

const infix: Writer = ({ name, args: [a, b] }, print) => `(${print(a)} ${name.toUpperCase()} ${print(b)})`;

/** For a function that names the fields of its result itself, or has no arguments to take a type from. */
const retyped: Writer = (call, print, draft) => cast(plain(call, print, draft), call.type);

const casting: Writer = ({ name, type, args: [value] }, print, draft) =>
  castSql(name as "cast" | "try_cast", print(value), value.type, type, draft);

const trimming =
  (side: string): Writer =>
  (call, print, draft) =>
    call.args.length === 1
      ? plain(call, print, draft)
      : `trim(${side} ${print(call.args[0])} FROM ${print(call.args[1])})`;

const inUnits: Writer = ({ name, args: [unit, ...rest] }, print) => {
  const keyword = [...UNITS.keys()].find((known) => known === literalText(unit));
  return `${name}(${keyword}, ${rest.map(print).join(", ")})`;
};

const branches: Writer = ({ args }, print) => {
  const keyword = (i: number): string => (i % 2 === 1 ? "THEN" : i < args.length - 1 ? "WHEN" : "ELSE");
  return `CASE ${args.map((arg, i) => `${keyword(i)} ${print(arg)}`).join(" ")} END`;
};

const index: Writer = ({ args: [whole, key] }, print, draft) => {
  if (whole.type.kind === "variant") return variantMember(print(whole), print(key), key.type, draft);
  const isLong = whole.type.kind === "array" && key.type.kind === "bigint";
  return `(${print(whole)})[${isLong ? cast(print(key), INT) : print(key)}]`;
};

function jsonOptions(options: Expr | undefined, draft: Draft): string {
  if (options?.kind !== "literal" || !(options.value instanceof MapValue)) return "";
  const { keys, values } = options.value;
  const known = keys.flatMap((key, i) => (JSON_OPTION.test(String(key)) ? [key, values[i]] : []));
  return known.length > 0 ? `, map(${known.map((text) => draft.bind(String(text))).join(", ")})` : "";
}

const fromJson: Writer = ({ type, args: [text, , options] }, print, draft) => {
  const parsed = `from_json(${print(text)}, ${draft.bind(namedTypeSql(type))}${jsonOptions(options, draft)})`;
  return withPlainNulls(cast(parsed, type), type, draft);
};

const toJson: Writer = ({ args: [value, options] }, print, draft) => {
  if (value.type.kind === "void") return cast("NULL", STRING);
  const hasFields = containsType(value.type, ({ kind }) => kind === "struct");
  const named = hasFields ? `CAST(${print(value)} AS ${namedTypeSql(value.type)})` : print(value);
  return `to_json(${named}${jsonOptions(options, draft)})`;
};

const WRITERS: ReadonlyMap<string, Writer> = new Map<string, Writer>([
  ...INFIX.map((name) => [name, infix] as const),
  ["not", ({ args: [a] }, print) => `(NOT ${print(a)})`],
  [
    "in",
    ({ args: [value, ...candidates] }, print) =>
      candidates.length > 0 ? `(${print(value)} IN (${candidates.map(print).join(", ")}))` : "false",
  ],
  ["case", branches],
  ["cast", casting],
  ["try_cast", casting],
  ["field", ({ args: [whole, at] }, print) => `(${print(whole)}).${fieldName(Number(print(at)))}`],
  ["index", index],
  [
    "size",
    ({ args: [value] }, print, draft) =>
      value.type.kind === "variant" ? variantSize(print(value), draft) : `size(${print(value)})`,
  ],
  ["named_struct", ({ args }, print) => structSql(args.filter((_, i) => i % 2 === 1).map(print))],
  ["arrays_zip", retyped],
  ["map_entries", retyped],
  ["map_concat", retyped],
  ["trim", trimming("BOTH")],
  ["ltrim", trimming("LEADING")],
  ["rtrim", trimming("TRAILING")],
  ["timestampadd", inUnits],
  ["timestampdiff", inUnits],
  ["from_json", fromJson],
  ["to_json", toJson],
]);

/** Most calls have the name and the arguments of a Spark function. `call-names.ts` lists those that do not. */
export const callSql: Writer = (call, print, draft) => {
  const sql = (WRITERS.get(call.name) ?? plain)(call, print, draft);
  // The checker's precision and scale are the ones that later steps were planned with.
  return isDecimal(call.type) && !call.name.endsWith("cast") ? cast(sql, call.type) : sql;
};

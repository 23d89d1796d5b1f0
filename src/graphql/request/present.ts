import type { Budget } from "../../types/budget.ts";
import type { DataType } from "../../types/data-type.ts";
import { badValue, quoted } from "../../types/errors.ts";
import { toJson } from "../../types/to-json.ts";
import { isList, MapValue, type Value } from "../../types/value.ts";
import { memberNames } from "../model/names.ts";
import type { Selected } from "./selection.ts";

/**
 * An object's selected fields, by alias. A root field works out its whole answer in this form, with every load
 * batched and every byte counted, and the resolvers below it only hand on what is there.
 */
export type Answer = Record<string, unknown>;

export type Presenter<Input> = (input: Input, budget: Budget) => unknown;

/** What a field of an answer takes on the heap, which is far more than its JSON does. */
const HEAP_BYTES_A_FIELD = 80;
const LONG_TEXT = 256;

/** About how long a value is as JSON. */
export function jsonBytes(value: Value): number {
  if (typeof value === "string") {
    // Escapes can make text six times as long.
    return value.length > LONG_TEXT && /[\p{Cc}"\\]/u.test(value) ? JSON.stringify(value).length : value.length + 3;
  }
  if (value === null || typeof value !== "object") return 6;
  if (value instanceof MapValue) return jsonBytes(value.keys) + jsonBytes(value.values);
  if (!isList(value)) return value.length * 1.34;
  let bytes = 2;
  for (const element of value) bytes += jsonBytes(element);
  return bytes;
}

export function sent(text: string, budget: Budget): string {
  budget.send(jsonBytes(text));
  return text;
}

/** Presents the selected fields of an object. `plan` is called once a field, and its presenter once an object. */
export function objectPresenter<Input>(
  fields: readonly Selected[],
  plan: (field: Selected) => Presenter<Input>,
): (input: Input, budget: Budget) => Answer {
  const presenters = fields.map(
    (field): Presenter<Input> =>
      field.name === "__typename" ? (_, budget) => sent(field.parentName, budget) : plan(field),
  );
  const keys = fields.map(({ key }) => key);
  const keyBytes = keys.reduce((sum, key) => sum + key.length + 3, 2);
  // An alias may be `__proto__`, which an ordinary object would not keep.
  const isOrdinary = !keys.includes("__proto__");
  return (input, budget) => {
    budget.send(keyBytes);
    budget.hold(keys.length * HEAP_BYTES_A_FIELD);
    const answer: Answer = isOrdinary ? {} : Object.create(null);
    for (let i = 0; i < keys.length; i++) answer[keys[i]] = presenters[i](input, budget);
    return answer;
  };
}

/** A value as `rows` holds it. */
export const jsonPresenter =
  (type: DataType): Presenter<Value> =>
  (value, budget) => {
    budget.send(jsonBytes(value));
    return toJson(value, type);
  };

/** Whether a type's GraphQL form has fields to select. */
const isComposite = (type: DataType): boolean =>
  type.kind === "array"
    ? isComposite(type.element)
    : type.kind === "map" || (type.kind === "struct" && type.fields.length > 0);

/** The presenter of an object whose fields are the values of a list, under `names`. */
function positional(
  names: readonly string[],
  types: readonly DataType[],
  fields: readonly Selected[],
): Presenter<readonly Value[]> {
  return objectPresenter(fields, (field) => {
    const at = names.indexOf(field.name);
    const present = valuePresenter(types[at], field);
    return (values, budget) => present(values[at], budget);
  });
}

function compositePresenter(type: DataType, field: Selected): Presenter<Value> {
  if (type.kind === "array") {
    const present = valuePresenter(type.element, field);
    return (value, budget) => (value as Value[]).map((element) => present(element, budget));
  }
  if (type.kind === "map") {
    const present = positional(["key", "value"], [type.key, type.value], field.children());
    return (value, budget) =>
      (value as MapValue).keys.map((key, i) => present([key, (value as MapValue).values[i]], budget));
  }
  const fields = type.kind === "struct" ? type.fields : [];
  return positional(
    memberNames(fields),
    fields.map((member) => member.type),
    field.children(),
  ) as Presenter<Value>;
}

const holdsFloats = (type: DataType): boolean =>
  type.kind === "double" || (type.kind === "array" && holdsFloats(type.element));

const floatPresenter =
  ({ key }: Selected): Presenter<Value> =>
  (value, budget) => {
    budget.send(8);
    if (value === null || Number.isFinite(value)) return value;
    throw badValue(
      `The field ${quoted(key)} is ${value} in some row, which GraphQL's Float cannot hold. Select it with asJson or in rows.`,
    );
  };

/** A value as a typed field holds it: a struct is an object, and a map a list of entries. */
export function valuePresenter(type: DataType, field: Selected): Presenter<Value> {
  if (type.kind === "double") return floatPresenter(field);
  if (!isComposite(type) && !holdsFloats(type)) return jsonPresenter(type);
  const present = compositePresenter(type, field);
  return (value, budget) => (value === null ? null : present(value, budget));
}

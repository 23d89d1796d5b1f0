import { BINARY, type DataType, STRING } from "../../../types/data-type.ts";
import type { Value } from "../../../types/value.ts";
import type { Evaluator, Site } from "../../definition.ts";
import { type Operation, strict } from "../../evaluate/strict.ts";
import type { Arguments } from "../../typing/arguments.ts";

/** Binary if each of these arguments that was given is binary, and otherwise string. */
export const textType = (args: Arguments, ...indexes: number[]): DataType =>
  indexes.every((index) => (args.kind(index) ?? "binary") === "binary") ? BINARY : STRING;

const asText = (value: Value): Value => (value instanceof Uint8Array ? Buffer.from(value).toString("latin1") : value);

/** As `strict`, for a function of strings that also serves for binary, where each byte counts as a character. */
export const textOrBytes = (prepare: (site: Site) => Operation): ((site: Site) => Evaluator) =>
  strict((site) => {
    const operation = prepare(site) as (...values: Value[]) => Value;
    if (site.call.args[0].type.kind !== "binary") return operation;
    return (...values: Value[]) => {
      const result = operation(...values.map(asText));
      return typeof result === "string" ? Buffer.from(result, "latin1") : result;
    };
  });

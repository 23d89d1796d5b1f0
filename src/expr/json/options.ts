import { mapOf, STRING } from "../../types/data-type.ts";
import { badTransform, quoted } from "../../types/errors.ts";
import { MapValue } from "../../types/value.ts";
import { type NamedZone, zoneNamed } from "../datetime/zones.ts";
import type { Expr } from "../expr.ts";
import type { Arguments } from "../typing/arguments.ts";

/** The options of `from_json` and `to_json`. As in Spark, names match in any case, and unknown ones are ignored. */
export class JsonOptions {
  private readonly values = new Map<string, string>();

  constructor(given: Expr | undefined) {
    if (given?.kind !== "literal" || !(given.value instanceof MapValue)) return;
    const { keys, values } = given.value;
    for (const [i, key] of keys.entries()) this.values.set(String(key).toLowerCase(), String(values[i]));
  }

  text(name: string): string | undefined {
    return this.values.get(name.toLowerCase());
  }

  flag(name: string, fallback = false): boolean {
    return this.choice(name, fallback ? ["true", "false"] : ["false", "true"]) === "true";
  }

  zone(): NamedZone {
    const name = this.text("timeZone") ?? "UTC";
    const zone = zoneNamed(name);
    if (zone) return { name, zone };
    throw badTransform(`Unknown time zone ${quoted(name)}. Write one as +02:00 or Europe/Paris.`);
  }

  /** One of `choices`, the first being the default. */
  choice(name: string, choices: readonly string[]): string {
    const given = this.text(name) ?? choices[0];
    const found = choices.find((choice) => choice.toLowerCase() === given.toLowerCase());
    if (found !== undefined) return found;
    throw badTransform(`The option ${name} cannot be ${quoted(given)}. It can be ${choices.join(" or ")}.`);
  }
}

/** The argument that holds the options, as a list of one, or of none if it was left out. */
export function optionsArgument(args: Arguments, index: number): Expr[] {
  if (index >= args.count) return [];
  const { type } = args.all[index];
  const isTextual =
    type.kind === "map" && [type.key, type.value].every(({ kind }) => kind === "string" || kind === "void");
  if (!isTextual || args.all[index].kind !== "literal") args.refuse(index, "a constant map of strings");
  return [args.as(index, mapOf(STRING, STRING))];
}

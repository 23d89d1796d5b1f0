import { timestampAt } from "../../types/calendar.ts";
import { compareStrings } from "../../types/compare.ts";
import type { DataType } from "../../types/data-type.ts";
import { valueText } from "../../types/display.ts";
import { isDecimal } from "../../types/narrow-type.ts";
import type { Long, MapValue, Value } from "../../types/value.ts";
import { typeHeld } from "../cast/variant.ts";
import { timestampFormatter } from "../datetime/format.ts";
import { TextBuilder } from "../evaluate/text.ts";
import type { Runtime } from "../runtime.ts";
import type { JsonOptions } from "./options.ts";
import { doubleJson, quoteJson } from "./print.ts";

type Member = readonly [name: string, value: Value, type: DataType];

/** Spark writes a key in its internal form: a date or a timestamp as its number, and a struct in square brackets. */
function keyText(key: Value, type: DataType): string {
  if (key === null || type.kind === "date" || type.kind === "timestamp") return String(key);
  if (type.kind === "array") return `[${(key as Value[]).map((element) => keyText(element, type.element))}]`;
  if (type.kind !== "struct") return valueText(key, type);
  return `[${type.fields.map((field, i) => keyText((key as Value[])[i], field.type))}]`;
}

/** Writes values as Spark's `to_json` does. */
export class JsonWriter {
  private readonly formatDate: (timestamp: Long) => string;
  private readonly formatTimestamp: (timestamp: Long) => string;
  private readonly skipsNulls: boolean;
  private readonly sortsKeys: boolean;
  private readonly isPretty: boolean;

  constructor(options: JsonOptions) {
    options.choice("locale", ["en-US", "en"]);
    this.formatDate = timestampFormatter(options.text("dateFormat") ?? "yyyy-MM-dd");
    this.formatTimestamp = timestampFormatter(
      options.text("timestampFormat") ?? "yyyy-MM-dd'T'HH:mm:ss.SSSXXXXX",
      options.zone(),
    );
    this.skipsNulls = options.flag("ignoreNullFields", true);
    this.sortsKeys = options.flag("sortKeys");
    this.isPretty = options.flag("pretty");
  }

  write(value: Value, type: DataType, runtime: Runtime): string {
    const out = new TextBuilder(runtime);
    this.value(out, value, type, "\n");
    return out.finish();
  }

  private value(out: TextBuilder, value: Value, declared: DataType, indent: string): void {
    const type = declared.kind === "variant" && typeof value === "object" ? typeHeld(value) : declared;
    if (value === null) out.add("null");
    else if (type.kind === "array") this.array(out, value as Value[], type.element, indent);
    else if (type.kind === "struct") {
      const members = type.fields.map((field, i): Member => [field.name, (value as Value[])[i], field.type]);
      this.object(out, this.skipsNulls ? members.filter(([, member]) => member !== null) : members, indent);
    } else if (type.kind === "map") {
      const { keys, values } = value as MapValue;
      const members = keys.map((key, i): Member => [keyText(key, type.key), values[i], type.value]);
      this.object(out, members, indent);
    } else out.add(this.scalar(value, type));
  }

  private scalar(value: Value, type: DataType): string {
    if (typeof value === "string") return quoteJson(value);
    if (value instanceof Uint8Array) return `"${Buffer.from(value).toString("base64")}"`;
    if (type.kind === "date") return quoteJson(this.formatDate(timestampAt(value as number, 0)));
    if (type.kind === "timestamp") return quoteJson(this.formatTimestamp(value as Long));
    return type.kind === "double" && !isDecimal(type) ? doubleJson(value as number) : valueText(value, type);
  }

  private array(out: TextBuilder, elements: readonly Value[], type: DataType, indent: string): void {
    const space = this.isPretty ? " " : "";
    out.add("[");
    for (const [i, element] of elements.entries()) {
      out.add(i === 0 ? space : `,${space}`);
      this.value(out, element, type, indent);
    }
    out.add(`${space}]`);
  }

  private object(out: TextBuilder, members: Member[], indent: string): void {
    const inner = this.isPretty ? `${indent}  ` : "";
    if (this.sortsKeys) members.sort(([a], [b]) => compareStrings(a, b));
    out.add("{");
    for (const [i, [name, value, type]] of members.entries()) {
      out.add(`${i === 0 ? "" : ","}${inner}${quoteJson(name)}${this.isPretty ? " : " : ":"}`);
      this.value(out, value, type, inner);
    }
    out.add(this.isPretty ? `${members.length > 0 ? indent : " "}}` : "}");
  }
}

import { splitTimestamp } from "../../types/calendar.ts";
import { BIGINT, type DataType, DOUBLE, type StructType, typeName } from "../../types/data-type.ts";
import { badTransform, badValue, quoted } from "../../types/errors.ts";
import { isDecimal } from "../../types/narrow-type.ts";
import { type Long, MapValue, toLong, type Value } from "../../types/value.ts";
import { readDecimal, readLong } from "../cast/from-text.ts";
import { scalarCast } from "../cast/scalars.ts";
import { readDate, readTimestamp } from "../datetime/from-text.ts";
import { timestampParser } from "../datetime/parse.ts";
import { multiplyLongs } from "../evaluate/long.ts";
import { Meter } from "../evaluate/size.ts";
import type { Runtime } from "../runtime.ts";
import { type JsonNode, type Leniency, readDocument } from "./document.ts";
import type { JsonOptions } from "./options.ts";
import { printNode } from "./print.ts";

/** The state of reading one text. */
interface Reading {
  readonly meter: Meter;
  /** Whether some field did not fit, and was left null. */
  isPartial: boolean;
}

/** Gives undefined for a node that does not fit. */
type Converter = (node: JsonNode, reading: Reading) => Value | undefined;
type Scalar = Exclude<JsonNode, { members: unknown }>;

const SPECIAL_DOUBLES = /^(?:NaN|[+-]?Infinity|[+-]INF)$/;

function toVariant(node: JsonNode): Value {
  if (node.kind === "array") return node.members.map(toVariant);
  if (node.kind === "object") return objectOf(node.keys, node.members.map(toVariant));
  if (node.kind === "integer") return toLong(BigInt(node.text));
  if (node.kind === "float") return Number(node.text);
  return node.kind === "string" ? node.text : node.kind === "null" ? null : node.text === "true";
}

/** A repeated key keeps its first place and its last value. */
function objectOf(keys: readonly string[], values: readonly Value[]): MapValue {
  const members = new Map(keys.map((key, i) => [key, values[i]]));
  return new MapValue([...members.keys()], [...members.values()]);
}

function timestampReader(options: JsonOptions): (node: Scalar) => Long | undefined {
  const { zone } = options.zone();
  const pattern = options.text("timestampFormat");
  const read = pattern === undefined ? (text: string) => readTimestamp(text, zone) : timestampParser(pattern, zone);
  return ({ kind, text }) => {
    const seconds = kind === "integer" ? readLong(text) : undefined;
    return kind === "string" ? read(text) : seconds === undefined ? undefined : multiplyLongs(seconds, 1e6);
  };
}

function dateReader(options: JsonOptions): (text: string) => number | undefined {
  const pattern = options.text("dateFormat");
  if (pattern === undefined) return readDate;
  const parse = timestampParser(pattern);
  return (text) => {
    const timestamp = parse(text);
    return timestamp === undefined ? undefined : splitTimestamp(timestamp).days;
  };
}

function numberReader(type: DataType): (node: Scalar) => Value | undefined {
  const isWhole = type.kind !== "double";
  const narrow = scalarCast(isWhole ? BIGINT : DOUBLE, type);
  return ({ kind, text }) => {
    let value: Long | undefined;
    if (isWhole) value = kind === "integer" ? readLong(text) : undefined;
    else if (kind === "integer" || kind === "float") value = Number(text);
    else if (isDecimal(type)) value = readDecimal(text.replaceAll(",", ""));
    else if (SPECIAL_DOUBLES.test(text)) value = Number(text.replace("INF", "Infinity"));
    return value === undefined ? undefined : narrow(value as never);
  };
}

function scalarReader(type: DataType, options: JsonOptions): (node: Scalar) => Value | undefined {
  switch (type.kind) {
    case "void":
      return () => null;
    case "boolean":
      return ({ kind, text }) => (kind === "boolean" ? text === "true" : undefined);
    case "binary":
      return ({ kind, text }) =>
        kind === "string" && text.length % 4 === 0 && /^[A-Za-z\d+/]*={0,2}$/.test(text)
          ? Buffer.from(text, "base64")
          : undefined;
    case "timestamp":
      return timestampReader(options);
    case "date": {
      const read = dateReader(options);
      return ({ kind, text }) => (kind === "string" ? read(text) : undefined);
    }
    default:
      return numberReader(type);
  }
}

function structConverter({ fields }: StructType, options: JsonOptions): Converter {
  const places = new Map(fields.map(({ name }, i) => [name, i]));
  const converters = fields.map(({ type }) => converter(type, options));
  return (node, reading) => {
    if (node.kind !== "object") return undefined;
    reading.meter.grow(fields.length, 0);
    const values: Value[] = fields.map(() => null);
    for (const [i, key] of node.keys.entries()) {
      const place = places.get(key);
      const value = place === undefined ? null : converters[place](node.members[i], reading);
      if (value === undefined) reading.isPartial = true;
      else if (place !== undefined) values[place] = value;
    }
    return values;
  };
}

function collectionConverter(kind: "array" | "object", convert: Converter): Converter {
  return (node, reading) => {
    if (node.kind !== kind) return undefined;
    reading.meter.grow(node.members.length, 0);
    const values = node.members.map((member) => convert(member, reading));
    if (!values.every((value) => value !== undefined)) return undefined;
    return node.kind === "object" ? objectOf(node.keys, values) : values;
  };
}

function valueConverter(type: DataType, options: JsonOptions): Converter {
  if (type.kind === "struct") return structConverter(type, options);
  if (type.kind === "array") return collectionConverter("array", converter(type.element, options));
  if (type.kind === "map") {
    if (type.key.kind !== "string") throw badTransform(`JSON's keys are strings, so it cannot hold ${typeName(type)}.`);
    return collectionConverter("object", converter(type.value, options));
  }
  if (type.kind === "variant") return toVariant;
  if (type.kind === "string") return (node) => (node.kind === "string" ? node.text : printNode(node));
  const read = scalarReader(type, options);
  return (node) => ("members" in node ? undefined : read(node));
}

function converter(type: DataType, options: JsonOptions): Converter {
  const convert = valueConverter(type, options);
  return (node, reading) => (node.kind === "null" ? null : convert(node, reading));
}

const leniencyOf = (options: JsonOptions): Leniency => ({
  allowSingleQuotes: options.flag("allowSingleQuotes", true),
  allowNonNumericNumbers: options.flag("allowNonNumericNumbers", true),
  allowUnquotedControlChars: options.flag("allowUnquotedControlChars"),
  allowUnquotedFieldNames: options.flag("allowUnquotedFieldNames"),
  allowComments: options.flag("allowComments"),
  allowNumericLeadingZeros: options.flag("allowNumericLeadingZeros"),
  allowBackslashEscapingAnyCharacter: options.flag("allowBackslashEscapingAnyCharacter"),
});

export const failsFast = (options: JsonOptions): boolean =>
  options.choice("mode", ["PERMISSIVE", "FAILFAST"]) === "FAILFAST";

/** Reads text as Spark's `from_json` does: what does not fit is null, unless the mode is FAILFAST. */
export function jsonParser(type: DataType, options: JsonOptions): (text: string, runtime: Runtime) => Value {
  options.choice("locale", ["en-US", "en"]);
  const [convert, leniency, isStrict] = [valueConverter(type, options), leniencyOf(options), failsFast(options)];
  const fields = type.kind === "struct" ? type.fields : undefined;
  const corruptName = options.text("columnNameOfCorruptRecord") ?? "_corrupt_record";
  const wrapsObject = type.kind === "array" && type.element.kind === "struct";
  return (source, runtime) => {
    if (!/[^ \t\r\n]/.test(source)) return null;
    const root = readDocument(source, leniency, runtime);
    const reading: Reading = { meter: new Meter(runtime), isPartial: false };
    const value =
      root &&
      convert(wrapsObject && root.kind === "object" ? { ...root, kind: "array", members: [root] } : root, reading);
    if (value !== undefined && !reading.isPartial) return value;
    if (isStrict)
      throw badValue(
        `${quoted(source)} is not JSON of the type ${typeName(type)}. Leave out FAILFAST to get null instead.`,
      );
    if (!fields) return value ?? null;
    return fields.map((field, i) =>
      field.name === corruptName && field.type.kind === "string"
        ? source
        : ((value as Value[] | undefined)?.[i] ?? null),
    );
  };
}

import { renameSync, rmSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import { fileWriter, ParquetWriter, type SchemaElement } from "hyparquet-writer";
import { encodeVariantColumn } from "hyparquet-writer/src/variant.js";
import { containsType, type DataType, type Field } from "../types/data-type.ts";
import { badTransform, quoted } from "../types/errors.ts";
import { orderedObject } from "../types/to-json.ts";
import { fitsLong, isList, type Long, MapValue, type Value, weigh } from "../types/value.ts";

type Rows = readonly (readonly Value[])[];

/** The memory that rows may take before they are written as one row group. */
const GROUP_BYTES = 32 * 2 ** 20;

const LEAVES: Readonly<Record<string, Partial<SchemaElement>>> = {
  void: { type: "INT32", logical_type: { type: "NULL" } },
  boolean: { type: "BOOLEAN" },
  int: { type: "INT32" },
  bigint: { type: "INT64" },
  double: { type: "DOUBLE" },
  string: { type: "BYTE_ARRAY", converted_type: "UTF8" },
  binary: { type: "BYTE_ARRAY" },
  date: { type: "INT32", converted_type: "DATE" },
  timestamp: { type: "INT64", converted_type: "TIMESTAMP_MICROS" },
};

/** A field and all inside it, depth first, as Parquet lists a schema. */
function elementsOf(name: string, type: DataType, isRequired = false): SchemaElement[] {
  const own: SchemaElement = { name, repetition_type: isRequired ? "REQUIRED" : "OPTIONAL" };
  switch (type.kind) {
    case "array":
      return [
        { ...own, converted_type: "LIST", num_children: 1 },
        { name: "list", repetition_type: "REPEATED", num_children: 1 },
        ...elementsOf("element", type.element),
      ];
    case "map":
      return [
        { ...own, converted_type: "MAP", num_children: 1 },
        { name: "key_value", repetition_type: "REPEATED", num_children: 2 },
        ...elementsOf("key", type.key, true),
        ...elementsOf("value", type.value),
      ];
    case "struct":
      if (type.fields.length === 0) {
        throw badTransform(
          `Parquet cannot hold ${quoted(name)}, a struct with no fields. Declare it a map in the config.`,
        );
      }
      return [
        { ...own, num_children: type.fields.length },
        ...type.fields.flatMap((field) => elementsOf(field.name, field.type)),
      ];
    case "variant":
      // The writer's VARIANT annotation lacks the version that Spark demands. Spark goes by the table's schema.
      return [
        { ...own, num_children: 2 },
        { name: "metadata", type: "BYTE_ARRAY", repetition_type: "REQUIRED" },
        { name: "value", type: "BYTE_ARRAY", repetition_type: "REQUIRED" },
      ];
    default:
      return [{ ...own, ...LEAVES[type.kind] }];
  }
}

/** Parsed JSON as the writer's variant encoder takes it, which would make a double of any number past 32 bits. */
function plainJson(json: Value): unknown {
  if (json instanceof MapValue) return orderedObject(json.keys as string[], json.values.map(plainJson));
  if (isList(json)) return json.map(plainJson);
  if (typeof json === "bigint") return fitsLong(json) ? json : Number(json);
  return typeof json === "number" && Number.isSafeInteger(json) ? BigInt(json) : json;
}

function cellOf(value: Value, type: DataType): unknown {
  if (value === null) return undefined;
  switch (type.kind) {
    case "bigint":
    case "timestamp":
      return BigInt(value as Long);
    case "array":
      return (value as Value[]).map((element) => cellOf(element, type.element));
    case "map": {
      const { keys, values } = value as MapValue;
      return keys.map((key, i) => ({ key: cellOf(key, type.key), value: cellOf(values[i], type.value) }));
    }
    case "struct":
      return Object.fromEntries(type.fields.map(({ name, type }, i) => [name, cellOf((value as Value[])[i], type)]));
    case "variant":
      return encodeVariantColumn([plainJson(value)], undefined)[0];
    default:
      return value;
  }
}

async function* rowGroups(parts: AsyncIterable<Rows>): AsyncGenerator<Rows> {
  let [group, bytes]: [Rows[number][], number] = [[], 0];
  for await (const part of parts) {
    for (const row of part) {
      group.push(row);
      bytes += weigh(row);
      if (bytes < GROUP_BYTES) continue;
      yield group;
      [group, bytes] = [[], 0];
    }
  }
  if (group.length > 0) yield group;
}

/** Writes rows to a Parquet file, which appears only when it is whole. Gives their number. */
export async function writeParquet(
  file: string,
  fields: readonly Field[],
  parts: AsyncIterable<Rows>,
): Promise<number> {
  const schema = [
    { name: "root", num_children: fields.length },
    ...fields.flatMap(({ name, type }) => elementsOf(name, type)),
  ];
  // Spark passes over files whose names start with a dot.
  const unfinished = join(dirname(file), `.${basename(file)}.${process.pid}`);
  try {
    const writer = new ParquetWriter({ writer: fileWriter(unfinished), schema });
    let count = 0;
    for await (const rows of rowGroups(parts)) {
      const columnData = fields.map(({ name, type }, i) => ({
        name,
        data: rows.map((row) => cellOf(row[i], type)),
        // The bounds would leave NaN out, and Spark, to which it is the largest double, would skip its rows.
        statistics: !containsType(type, ({ kind }) => kind === "double"),
      }));
      await writer.write({ columnData, rowGroupSize: rows.length });
      count += rows.length;
    }
    await writer.finish();
    renameSync(unfinished, file);
    return count;
  } finally {
    rmSync(unfinished, { force: true });
  }
}

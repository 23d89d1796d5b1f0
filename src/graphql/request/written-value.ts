import { containsType, type DataType, type MapType } from "../../types/data-type.ts";
import { fieldIndex, fromJson, fromStrictJson } from "../../types/from-json.ts";
import { toJsonText } from "../../types/to-json.ts";
import type { MapValue, Value } from "../../types/value.ts";

const holdsStruct = (type: DataType): boolean => containsType(type, ({ kind }) => kind === "struct");

/** Checked JSON as the text to store, with just the keys that it has. */
function storedText(json: Value, type: DataType): string {
  if (json === null || !holdsStruct(type)) return toJsonText(fromJson(json, type), type);
  if (type.kind === "array") return `[${(json as Value[]).map((element) => storedText(element, type.element)).join()}]`;
  const { keys, values } = json as MapValue;
  const members = (keys as string[]).map((key, i) => {
    const member =
      type.kind === "struct" ? type.fields[fieldIndex(type, key)] : { name: key, type: (type as MapType).value };
    return `${JSON.stringify(member.name)}:${storedText(values[i], member.type)}`;
  });
  return `{${members.join()}}`;
}

/**
 * A client's JSON as a value to write. One with a struct in it is JSON text already: as a value it would have a null
 * for each key left out, and the file's other readers may tell those apart.
 */
export function writtenValue(json: Value, type: DataType): Value {
  const value = fromStrictJson(json, type);
  return value !== null && holdsStruct(type) ? storedText(json, type) : value;
}

import { type Data, RecordBatchReader } from "apache-arrow";
import type { DataType } from "../../../types/data-type.ts";
import { parseJson } from "../../../types/parse-json.ts";
import { MapValue, toLong, type Value } from "../../../types/value.ts";
import type { Row } from "../../engine.ts";

// Arrow's own getters round timestamps to milliseconds and make objects of maps, so its buffers are read directly.

type Getter = (index: number) => Value;

function membersGetter({ valueOffsets }: Data, member: Getter): (index: number) => Value[] {
  return (index) => {
    const members: Value[] = [];
    for (let at = valueOffsets[index]; at < valueOffsets[index + 1]; at++) members.push(member(at));
    return members;
  };
}

function bytesGetter({ values, valueOffsets }: Data, type: DataType): Getter {
  const bytes = Buffer.from(values.buffer, values.byteOffset, values.byteLength);
  if (type.kind === "binary") return (i) => Buffer.from(bytes.subarray(valueOffsets[i], valueOffsets[i + 1]));
  const text = (i: number): string => bytes.toString("utf8", valueOffsets[i], valueOffsets[i + 1]);
  return type.kind === "variant" ? (i) => parseJson(text(i)) : text;
}

function presentGetter(data: Data, type: DataType): Getter {
  const { values, children } = data;
  switch (type.kind) {
    case "void":
      return () => null;
    case "boolean":
      return (i) => (values[i >> 3] & (1 << (i & 7))) !== 0;
    case "int":
    case "date":
    case "double":
      return (i) => values[i];
    case "bigint":
    case "timestamp":
      return (i) => toLong(values[i]);
    case "array":
      return membersGetter(data, getterOf(children[0], type.element));
    case "map": {
      const [keys, members] = [type.key, type.value].map((part, i) =>
        membersGetter(data, getterOf(children[0].children[i], part)),
      );
      return (i) => new MapValue(keys(i), members(i));
    }
    case "struct": {
      const fields = type.fields.map((field, i) => getterOf(children[i], field.type));
      return (i) => fields.map((field) => field(i));
    }
    default:
      return bytesGetter(data, type);
  }
}

function getterOf(data: Data, type: DataType): Getter {
  const present = presentGetter(data, type);
  return data.nullCount === 0 ? present : (i) => (data.getValid(i) ? present(i) : null);
}

/** The first columns of each batch in an Arrow stream, read as `types`. A variant must arrive as JSON text. */
export function* rowsIn(stream: Uint8Array, types: readonly DataType[]): Generator<Row[]> {
  for (const { data, numRows } of RecordBatchReader.from(stream)) {
    if (numRows === 0) continue;
    const columns = types.map((type, i) => getterOf(data.children[i], type));
    yield Array.from({ length: numRows }, (_, row) => columns.map((column) => column(row)));
  }
}

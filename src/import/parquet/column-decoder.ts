import type { SchemaTree } from "hyparquet";
import { arrayOf, mapOf, structOf, VARIANT } from "../../types/data-type.ts";
import { fromJavaScript } from "../../types/from-json.ts";
import { MapValue, type Value } from "../../types/value.ts";
import { uniqueNames } from "../unique-names.ts";
import { type Decoder, leafDecoder } from "./leaf-decoder.ts";

type Group = Readonly<Record<string, unknown>>;

export const decodeNullable = (decoder: Decoder, raw: unknown): Value =>
  raw === null || raw === undefined ? null : decoder.decode(raw);

const listOf = (element: Decoder): Decoder => ({
  type: arrayOf(element.type),
  decode: (raw) => Array.from(raw as Iterable<unknown>, (item) => decodeNullable(element, item)),
});

function structDecoder({ children }: SchemaTree): Decoder {
  const keys = children.map((child) => child.element.name);
  const names = uniqueNames(keys);
  const fields = children.map(columnDecoder);
  return {
    type: structOf(fields.map(({ type }, i) => ({ name: names[i], type }))),
    decode: (raw) =>
      new MapValue(
        names,
        fields.map((field, i) => decodeNullable(field, (raw as Group)[keys[i]])),
      ),
  };
}

/** Read as the list of entries that it is stored as, since an object would reorder and respell the keys. */
function mapDecoder({ element, children: [entries] }: SchemaTree): Decoder {
  element.converted_type = undefined;
  const [key, value] = entries.children.map(columnDecoder);
  const side = (raw: unknown, at: number, decoder: Decoder): Value[] =>
    (((raw as Group)[entries.element.name] ?? []) as Group[]).map((entry) =>
      decodeNullable(decoder, entry[entries.children[at].element.name]),
    );
  return { type: mapOf(key.type, value.type), decode: (raw) => new MapValue(side(raw, 0, key), side(raw, 1, value)) };
}

function singleDecoder(tree: SchemaTree): Decoder {
  const { element, children } = tree;
  if (children.length === 0) return leafDecoder(element);
  if (element.logical_type?.type === "VARIANT") return { type: VARIANT, decode: (raw) => fromJavaScript(raw) };
  const [inner] = children;
  if (element.converted_type === "MAP" && inner.children.length === 2) return mapDecoder(tree);
  if (element.converted_type !== "LIST" || inner.children.length > 1) return structDecoder(tree);
  // Old writers repeat the element itself, without a group around it.
  return inner.children.length === 1 ? listOf(columnDecoder(inner.children[0])) : columnDecoder(inner);
}

/** The decoder for a column, or for a field inside one. */
export function columnDecoder(tree: SchemaTree): Decoder {
  return tree.element.repetition_type === "REPEATED" ? listOf(singleDecoder(tree)) : singleDecoder(tree);
}

import type { SchemaTree } from "hyparquet";
import { arrayOf, mapOf, structOf, VARIANT } from "../../types/data-type.ts";
import { fromJavaScript } from "../../types/from-json.ts";
import { MapValue, type Value } from "../../types/value.ts";
import { uniqueNames } from "../unique-names.ts";
import { type Decoder, leafDecoder } from "./leaf-decoder.ts";

// Making a decoder also edits the schema that the library reads by, wherever its own reading would lose something.

type Group = Readonly<Record<string, unknown>>;

export interface FieldDecoder extends Decoder {
  readonly name: string;
  /** What the library now calls the field. */
  readonly key: string;
}

export const decodeNullable = (decoder: Decoder, raw: unknown): Value =>
  raw === null || raw === undefined ? null : decoder.decode(raw);

const fieldOf = (group: unknown, field: FieldDecoder): Value => decodeNullable(field, (group as Group)[field.key]);

const listOf = (element: Decoder): Decoder => ({
  type: arrayOf(element.type),
  decode: (raw) => Array.from(raw as Iterable<unknown>, (item) => decodeNullable(element, item)),
});

/** The library holds fields under their names, which may repeat or be `__proto__`, so each is renamed by position. */
export function fieldDecoders({ children }: SchemaTree): FieldDecoder[] {
  return children.map((child, i) => {
    const field = { ...columnDecoder(child), name: child.element.name, key: `f${i}` };
    child.element.name = field.key;
    return field;
  });
}

function structDecoder(tree: SchemaTree): Decoder {
  const fields = fieldDecoders(tree);
  const names = uniqueNames(fields.map(({ name }) => name));
  return {
    type: structOf(fields.map(({ type }, i) => ({ name: names[i], type }))),
    decode: (raw) =>
      new MapValue(
        names,
        fields.map((field) => fieldOf(raw, field)),
      ),
  };
}

/** Read as the list of entries that it is stored as, since an object would reorder and respell the keys. */
function mapDecoder({ element, children: [entries] }: SchemaTree): Decoder {
  element.converted_type = undefined;
  entries.element.name = "entries";
  const [key, value] = fieldDecoders(entries);
  const side = (raw: unknown, field: FieldDecoder): Value[] =>
    (((raw as Group).entries ?? []) as Group[]).map((entry) => fieldOf(entry, field));
  return { type: mapOf(key.type, value.type), decode: (raw) => new MapValue(side(raw, key), side(raw, value)) };
}

/** Old writers repeat the element itself, with no group around it. These are the format's rules for telling. */
function isBareElement({ element, children }: SchemaTree, listName: string): boolean {
  if (children.length !== 1 || children[0].element.repetition_type === "REPEATED") return true;
  return element.name === "array" || element.name === `${listName}_tuple`;
}

function listDecoder(tree: SchemaTree): Decoder {
  const [repeated] = tree.children;
  if (!isBareElement(repeated, tree.element.name)) {
    tree.element.converted_type = "LIST";
    return listOf(columnDecoder(repeated.children[0]));
  }
  tree.element.converted_type = undefined;
  const [elements] = fieldDecoders(tree);
  return { type: elements.type, decode: (raw) => fieldOf(raw, elements) };
}

function singleDecoder(tree: SchemaTree): Decoder {
  const { element, children } = tree;
  if (children.length === 0) return leafDecoder(element);
  const annotation = element.logical_type?.type ?? element.converted_type ?? "";
  if (annotation === "VARIANT") return { type: VARIANT, decode: (raw) => fromJavaScript(raw) };
  const isCollection = children.length === 1 && children[0].element.repetition_type === "REPEATED";
  // Old writers mark a map as MAP_KEY_VALUE. One without values is a list of its keys.
  const isMap = annotation === "MAP" || annotation === "MAP_KEY_VALUE";
  if (isCollection && isMap && children[0].children.length === 2) return mapDecoder(tree);
  return isCollection && (isMap || annotation === "LIST") ? listDecoder(tree) : structDecoder(tree);
}

function columnDecoder(tree: SchemaTree): Decoder {
  return tree.element.repetition_type === "REPEATED" ? listOf(singleDecoder(tree)) : singleDecoder(tree);
}

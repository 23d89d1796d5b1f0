import type { Field } from "../../types/data-type.ts";
import { findByName } from "../../types/names.ts";
import { MAX_COLUMNS } from "../../types/table.ts";
import { MapValue } from "../../types/value.ts";
import { keys, members, nextCode, OPEN_ARRAY, OPEN_OBJECT } from "./json-members.ts";
import type { JsonStream } from "./json-stream.ts";

/** The keys that lead from the top of a document to an array or object whose members are rows. */
export type JsonPath = readonly string[];

const MAX_DEPTH = 4;
/** An object with more members than this is no wrapper, so the rest are only counted. */
const MEMBERS_SEARCHED = 100;

interface Outline {
  readonly kind: "object" | "array" | "scalar" | "null";
  /** An object's first keys. */
  readonly keys: readonly string[];
  /** Where rows are, from this value down. */
  readonly tables: readonly JsonPath[];
}

async function outlineArray(json: JsonStream, isNamedForRows: boolean): Promise<Outline> {
  let holdsObjects = false;
  for await (const batch of members(json)) holdsObjects ||= batch.some(({ value }) => value instanceof MapValue);
  return { kind: "array", keys: [], tables: holdsObjects || isNamedForRows ? [[]] : [] };
}

/** Records under their ids are objects that mostly share keys, where a wrapper's parts each have their own. */
function areRecords(children: readonly Outline[]): boolean {
  const seen = new Set<string>();
  let alike = 0;
  for (const child of children) {
    if (child.keys.some((key) => seen.has(key))) alike++;
    for (const key of child.keys) seen.add(key);
  }
  return alike > 0 && alike * 2 >= children.filter((child) => child.keys.length > 0).length - 1;
}

async function outlineObject(json: JsonStream, depth: number): Promise<Outline> {
  const names: string[] = [];
  const children: Outline[] = [];
  let size = 0;
  for await (const key of keys(json)) {
    if (++size > MEMBERS_SEARCHED) await json.read(() => json.value());
    else {
      names.push(key);
      // Wrappers use these names for their rows even when there are none, or they are not objects.
      children.push(await outline(json, depth + 1, depth === 0 && /^(data|items|rows|results|records)$/.test(key)));
    }
  }
  const inner = children.flatMap((child, i) => child.tables.map((path) => [names[i], ...path]));
  const holdsObjects = children.every(({ kind }) => kind === "object" || kind === "null");
  const isOnlyChoice = depth === 0 && inner.length === 0 && children.some(({ kind }) => kind === "object");
  // One row of hundreds of columns is far less likely than a dictionary.
  const isDictionary = size > (depth === 0 && inner.length === 0 ? MEMBERS_SEARCHED : MAX_COLUMNS);
  const isKeyed = isDictionary || (holdsObjects && (isOnlyChoice || areRecords(children)));
  return { kind: "object", keys: names, tables: isKeyed ? [[]] : inner };
}

async function outline(json: JsonStream, depth: number, isNamedForRows: boolean): Promise<Outline> {
  const code = await nextCode(json);
  if (code === OPEN_ARRAY) return outlineArray(json, isNamedForRows);
  if (code === OPEN_OBJECT && depth < MAX_DEPTH) return outlineObject(json, depth);
  const value = await json.read(() => json.value());
  return { kind: value === null ? "null" : "scalar", keys: [], tables: [] };
}

/**
 * Where a document's tables are. With none, each value in the file is itself a row, as in JSON Lines. So is
 * a lone object whose keys are all `expected` as columns.
 */
export async function findTables(
  json: JsonStream,
  isLines: boolean,
  expected: readonly Field[],
): Promise<readonly JsonPath[]> {
  const isArray = (await nextCode(json)) === OPEN_ARRAY;
  if (isArray) {
    // Objects in an array are rows whatever follows, so a large file need not be read to its end.
    for await (const [first] of members(json)) if (first.value instanceof MapValue) return [[]];
    return (await nextCode(json)) < 0 ? [[]] : [];
  }
  if (isLines) return [];
  const top = await outline(json, 0, false);
  const isRow = top.keys.every((key) => findByName(expected, key));
  return !isRow && (await nextCode(json)) < 0 ? top.tables : [];
}

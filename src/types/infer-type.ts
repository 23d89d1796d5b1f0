import { parseIsoTimestamp } from "./calendar.ts";
import {
  arrayOf,
  BIGINT,
  BINARY,
  BOOLEAN,
  DATE,
  type DataType,
  DOUBLE,
  mapOf,
  STRING,
  structOf,
  TIMESTAMP,
  VARIANT,
} from "./data-type.ts";
import { fitsLong, isList, MapValue, type Value } from "./value.ts";

/** One bit for each kind of value, so that a set of kinds is a number. */
const Kind = {
  boolean: 1,
  integer: 2,
  /** Past 2^53, where a double would round it. */
  long: 4,
  /** Past 64 bits. */
  huge: 8,
  fraction: 16,
  date: 32,
  timestamp: 64,
  text: 128,
  binary: 256,
  array: 512,
  object: 1024,
} as const;

/** The first type whose kinds include all that were seen holds every value exactly. */
const SCALAR_TYPES: readonly (readonly [number, DataType])[] = [
  [0, STRING],
  [Kind.boolean, BOOLEAN],
  [Kind.integer | Kind.long, BIGINT],
  [Kind.integer | Kind.fraction, DOUBLE],
  [Kind.integer | Kind.long | Kind.huge, STRING],
  [Kind.date, DATE],
  [Kind.date | Kind.timestamp, TIMESTAMP],
  [Kind.date | Kind.timestamp | Kind.text, STRING],
  [Kind.binary, BINARY],
];

const MAX_STRUCT_FIELDS = 1024;
/** How many keys one inference remembers, at all depths together. */
const MAX_KEYS = 20_000;
/** Keys that are data: numbers, dates, hashes, addresses, paths and numbered ids. */
const DATA_KEY = /^[+-]?\d[\d.:/TZ -]*$|^(?=.*\d)[\da-f-]{8,}$|.[@/].|\d{3}/i;

/** What has been seen at one place in the values. */
class Shape {
  kinds = 0;
  /** How many objects held this place's key. */
  uses = 0;
  /** How many objects here had any key. */
  objects = 0;
  /** Unset once there were too many keys to remember. */
  members: Map<string, Shape> | undefined = new Map();
  /** The elements of arrays, and the values of objects whose keys are forgotten. */
  private rest: Shape | undefined;

  inner(): Shape {
    this.rest ??= new Shape();
    return this.rest;
  }

  member(key: string): Shape {
    if (!this.members) return this.inner();
    let shape = this.members.get(key);
    if (!shape) {
      shape = new Shape();
      // A copy, since a slice would keep the whole text that it was cut from alive.
      this.members.set(structuredClone(key), shape);
    }
    return shape;
  }

  absorb(other: Shape): void {
    this.kinds |= other.kinds;
    this.uses += other.uses;
    this.objects += other.objects;
    if (!other.members) this.forgetKeys();
    for (const [key, shape] of other.members ?? []) this.member(key).absorb(shape);
    if (other.rest) this.inner().absorb(other.rest);
  }

  forgetKeys(): void {
    for (const shape of this.members?.values() ?? []) this.inner().absorb(shape);
    this.members = undefined;
  }

  /** Forgets the keys of every object that has more than `width`, and counts the keys left. */
  narrow(width: number): number {
    if (this.members && this.members.size > width) this.forgetKeys();
    let keys = this.rest?.narrow(width) ?? 0;
    for (const shape of this.members?.values() ?? []) keys += 1 + shape.narrow(width);
    return keys;
  }
}

const scalarType = (kinds: number): DataType => SCALAR_TYPES.find(([held]) => (kinds & ~held) === 0)?.[1] ?? VARIANT;

/** Whether the keys name fields, rather than being data themselves. */
function hasFixedKeys(members: ReadonlyMap<string, Shape>, objects: number): boolean {
  const keys = [...members.keys()];
  if (objects < 2 || keys.length > MAX_STRUCT_FIELDS || members.has("")) return false;
  if (new Set(keys.map((key) => key.toLowerCase())).size < keys.length) return false;
  if (keys.filter((key) => DATA_KEY.test(key)).length * 2 > keys.length) return false;

  const shapes = [...members.values()];
  const uses = shapes.reduce((sum, shape) => sum + shape.uses, 0);
  const filled = uses / (objects * keys.length);
  // The share of uses whose key came only once estimates the chance that the next key is a new one.
  const novelty = shapes.filter((shape) => shape.uses === 1).length / uses;
  if (filled > 2 / 3) return true;
  // A map's values are alike, so values of several kinds speak for a struct with optional fields.
  const kinds = shapes.reduce((all, shape) => all | shape.kinds, 0);
  const areAlike = kinds === Kind.array || kinds === Kind.object || scalarType(kinds) !== VARIANT;
  if (!areAlike) return novelty <= 0.5 && filled >= 0.05;
  return novelty <= 0.1 && filled >= 0.25 && shapes.some((shape) => shape.uses === objects);
}

function typeOf(shape: Shape): DataType {
  const { kinds, members, objects } = shape;
  if (kinds === Kind.array) return arrayOf(typeOf(shape.inner()));
  if (kinds !== Kind.object) return scalarType(kinds);
  if (!members) return mapOf(STRING, typeOf(shape.inner()));
  if (hasFixedKeys(members, objects)) {
    return structOf([...members].map(([name, member]) => ({ name, type: typeOf(member) })));
  }
  const values = new Shape();
  for (const member of members.values()) values.absorb(member);
  return mapOf(STRING, typeOf(values));
}

function textKind(text: string): number {
  // A timestamp holds six digits of fraction, so text with more stays text.
  if (parseIsoTimestamp(text) === undefined || /\.\d{6}0*[1-9]/.test(text)) return Kind.text;
  return text.includes(":") ? Kind.timestamp : Kind.date;
}

/** Finds the narrowest type that holds every added JSON value without loss, in bounded memory. */
export class TypeInference {
  private readonly root = new Shape();
  private readonly dates: boolean;
  /** Never less than the number of keys remembered. */
  private keys = 0;

  /** With `dates: false`, text stays `string` even where all of it spells ISO dates or timestamps. */
  constructor({ dates = true }: { readonly dates?: boolean } = {}) {
    this.dates = dates;
  }

  add(json: Value): void {
    this.visit(this.root, json);
    if (this.keys <= MAX_KEYS) return;
    for (let width = MAX_STRUCT_FIELDS; this.keys > MAX_KEYS / 2; width >>= 1) this.keys = this.root.narrow(width);
  }

  type(): DataType {
    return typeOf(this.root);
  }

  private visit(shape: Shape, json: Value): void {
    if (json === null) return;
    if (typeof json === "string") {
      shape.kinds |= this.dates && !(shape.kinds & Kind.text) ? textKind(json) : Kind.text;
    } else if (typeof json === "number") {
      shape.kinds |= Number.isSafeInteger(json) && !Object.is(json, -0) ? Kind.integer : Kind.fraction;
    } else if (typeof json === "bigint") shape.kinds |= fitsLong(json) ? Kind.long : Kind.huge;
    else if (typeof json === "boolean") shape.kinds |= Kind.boolean;
    else if (json instanceof MapValue) this.visitObject(shape, json);
    else if (isList(json)) {
      shape.kinds |= Kind.array;
      for (const element of json) this.visit(shape.inner(), element);
    } else shape.kinds |= Kind.binary;
  }

  private visitObject(shape: Shape, { keys, values }: MapValue): void {
    shape.kinds |= Kind.object;
    if (keys.length > 0) shape.objects++;
    for (let i = 0; i < keys.length; i++) {
      if (shape.members && shape.members.size > MAX_STRUCT_FIELDS) shape.forgetKeys();
      const member = shape.member(keys[i] as string);
      if (member.uses++ === 0) this.keys++;
      this.visit(member, values[i]);
    }
  }
}

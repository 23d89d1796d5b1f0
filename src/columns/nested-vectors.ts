import { MapValue, type Value } from "../types/value.ts";
import { pick, type Rows } from "./rows.ts";
import { type Vector, valuesBetween } from "./vector.ts";

/** Where each row's part lies in something longer. A null row's part is empty. */
export interface Extents {
  readonly starts: Int32Array;
  readonly ends: Int32Array;
  readonly present: Uint8Array;
}

/** Extents that follow one another: row `i` runs from `offsets[i]` to `offsets[i + 1]`. */
export const extentsOf = (offsets: Int32Array, present: Uint8Array): Extents => ({
  starts: offsets.subarray(0, present.length),
  ends: offsets.subarray(1, present.length + 1),
  present,
});

const pickExtents = ({ starts, ends, present }: Extents, rows: Rows): Extents => ({
  starts: pick(starts, rows),
  ends: pick(ends, rows),
  present: pick(present, rows),
});

/** V8 spends a byte a character on Latin-1, and two on anything else. */
export const textBytes = (text: string): number => text.length * (/[\u0100-\uffff]/.test(text) ? 2 : 1);

/** Strings that seldom repeat, as parts of one long string, so that the collector sees one object. */
export class TextVector implements Vector {
  readonly text: string;
  readonly extents: Extents;
  readonly length: number;

  constructor(text: string, extents: Extents) {
    this.text = text;
    this.extents = extents;
    this.length = extents.present.length;
  }

  get(row: number): Value {
    const { starts, ends, present } = this.extents;
    return present[row] ? this.text.slice(starts[row], ends[row]) : null;
  }

  take(rows: Rows): Vector {
    return new TextVector(this.text, pickExtents(this.extents, rows));
  }
}

/** Arrays, as extents in one child vector, or maps, as extents in two: keys, then values. */
export class ListVector implements Vector {
  readonly children: readonly Vector[];
  readonly extents: Extents;
  readonly length: number;

  constructor(children: readonly Vector[], extents: Extents) {
    this.children = children;
    this.extents = extents;
    this.length = extents.present.length;
  }

  get(row: number): Value {
    const { starts, ends, present } = this.extents;
    if (!present[row]) return null;
    const first = valuesBetween(this.children[0], starts[row], ends[row]);
    if (this.children.length === 1) return first;
    return new MapValue(first, valuesBetween(this.children[1], starts[row], ends[row]));
  }

  take(rows: Rows): Vector {
    return new ListVector(this.children, pickExtents(this.extents, rows));
  }
}

/** Structs, as a vector a field, each made when first used. The fields of a null row are null. */
export class StructVector implements Vector {
  readonly present: Uint8Array;
  readonly length: number;
  private readonly width: number;
  private readonly makeField: (index: number) => Vector;
  private readonly fields: Vector[] = [];

  constructor(width: number, makeField: (index: number) => Vector, present: Uint8Array) {
    this.width = width;
    this.makeField = makeField;
    this.present = present;
    this.length = present.length;
  }

  field(index: number): Vector {
    this.fields[index] ??= this.makeField(index);
    return this.fields[index];
  }

  get(row: number): Value {
    if (!this.present[row]) return null;
    const values: Value[] = [];
    for (let index = 0; index < this.width; index++) values.push(this.field(index).get(row));
    return values;
  }

  take(rows: Rows): Vector {
    return new StructVector(this.width, (index) => this.field(index).take(rows), pick(this.present, rows));
  }
}

import type { ArrayType, MapType } from "../../types/data-type.ts";
import { fromJson } from "../../types/from-json.ts";
import type { JsonReader } from "../../types/parse-json.ts";
import { isList, MapValue, type Value } from "../../types/value.ts";
import { IntList } from "../int-list.ts";
import { extentsOf, ListVector } from "../nested-vectors.ts";
import type { Vector } from "../vector.ts";
import type { Builder } from "./builder.ts";
import { StringBuilder } from "./string-builder.ts";

/** Arrays, with one child builder, or maps, with two. */
export class ListBuilder implements Builder {
  private readonly type: ArrayType | MapType;
  private readonly children: readonly Builder[];
  private readonly offsets = new IntList();
  private readonly present = new IntList();

  constructor(type: ArrayType | MapType, children: readonly Builder[]) {
    this.type = type;
    this.children = children;
    this.offsets.push(0);
  }

  get length(): number {
    return this.present.length;
  }

  get bytes(): number {
    return this.children.reduce((sum, child) => sum + child.bytes, this.length * 5);
  }

  add(value: Value): void {
    const [first, second] = this.children;
    if (isList(value)) for (const element of value) first.add(element);
    else if (value instanceof MapValue) {
      for (const key of value.keys) first.add(key);
      for (const member of value.values) second.add(member);
    }
    this.endRow(value !== null);
  }

  read(json: JsonReader): void {
    const first = this.children[0];
    const opening = json.peek();
    if (opening === 91 && this.children.length === 1) {
      for (let more = json.enter(93); more; more = json.more(93)) first.read(json);
    } else if (opening === 123 && this.children.length === 2) {
      for (let more = json.enter(125); more; more = json.more(125)) {
        if (json.peek() !== 34) json.fail("a key");
        first.read(json);
        json.colon();
        this.children[1].read(json);
      }
    } else {
      this.add(fromJson(json.value(), this.type));
      return;
    }
    this.endRow(true);
  }

  /** A quicker `read`, for an array of strings that have been seen before. Gives the place past it, or else -1. */
  readKnown(bytes: Uint8Array, at: number): number {
    const { children } = this;
    const end = children.length === 1 && children[0] instanceof StringBuilder ? children[0].readKnown(bytes, at) : -1;
    if (end >= 0) this.endRow(true);
    return end;
  }

  finish(): Vector {
    const children = this.children.map((child) => child.finish());
    return new ListVector(children, extentsOf(this.offsets.finish(), new Uint8Array(this.present.finish())));
  }

  private endRow(present: boolean): void {
    this.offsets.push(this.children[0].length);
    this.present.push(present ? 1 : 0);
  }
}

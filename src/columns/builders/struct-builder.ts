import type { StructType } from "../../types/data-type.ts";
import { fieldIndex, fromJson } from "../../types/from-json.ts";
import type { JsonReader } from "../../types/parse-json.ts";
import { isList, type Value } from "../../types/value.ts";
import { IntList } from "../int-list.ts";
import { StructVector } from "../nested-vectors.ts";
import type { Vector } from "../vector.ts";
import type { Builder } from "./builder.ts";

export class StructBuilder implements Builder {
  private readonly type: StructType;
  private readonly fields: readonly Builder[];
  /** Each field's key as JSON spells it. Keys mostly come in the fields' order, so one look finds them. */
  private readonly keys: readonly string[];
  private readonly present = new IntList();

  constructor(type: StructType, fields: readonly Builder[]) {
    this.type = type;
    this.fields = fields;
    this.keys = type.fields.map(({ name }) => JSON.stringify(name));
  }

  get length(): number {
    return this.present.length;
  }

  get bytes(): number {
    return this.fields.reduce((sum, field) => sum + field.bytes, this.length);
  }

  add(value: Value): void {
    for (let i = 0; i < this.fields.length; i++) this.fields[i].add(isList(value) ? value[i] : null);
    this.present.push(value === null ? 0 : 1);
  }

  read(json: JsonReader): void {
    if (json.peek() !== 123) {
      this.add(fromJson(json.value(), this.type));
      return;
    }
    const row = this.length;
    let index = -1;
    for (let more = json.enter(125); more; more = json.more(125)) {
      index = this.readKey(json, index + 1);
      json.colon();
      // Of a repeated key the first counts, as in SQLite's own JSON functions.
      if (this.fields[index].length > row) json.value();
      else this.fields[index].read(json);
    }
    for (const field of this.fields) if (field.length === row) field.add(null);
    this.present.push(1);
  }

  finish(): Vector {
    return structVector(
      this.fields.map((field) => field.finish()),
      new Uint8Array(this.present.finish()),
    );
  }

  private readKey(json: JsonReader, likely: number): number {
    json.peek();
    if (likely < this.keys.length && json.text.startsWith(this.keys[likely], json.at)) {
      json.at += this.keys[likely].length;
      return likely;
    }
    return fieldIndex(this.type, json.string());
  }
}

// Apart from `finish`, so that the vector's closure does not keep the builder alive.
const structVector = (fields: readonly Vector[], present: Uint8Array): Vector =>
  new StructVector(fields.length, (index) => fields[index], present);

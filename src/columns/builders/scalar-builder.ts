import type { DataType } from "../../types/data-type.ts";
import { fromJson } from "../../types/from-json.ts";
import type { JsonReader } from "../../types/parse-json.ts";
import { type Value, weigh } from "../../types/value.ts";
import { BOOLEANS, DictionaryVector, NumberVector, ValuesVector, type Vector } from "../vector.ts";
import type { Builder } from "./builder.ts";

const fitsInt32 = (value: Value): boolean =>
  value === null || (typeof value === "number" && Object.is(value | 0, value));

/** Every type but strings and collections. It picks the tightest vector once it has seen all the values. */
export class ScalarBuilder implements Builder {
  bytes = 0;
  private readonly values: Value[] = [];
  private readonly type: DataType;
  private readonly isNumber: boolean;

  constructor(type: DataType) {
    this.type = type;
    this.isNumber = type.kind === "int" || type.kind === "bigint" || type.kind === "double";
  }

  get length(): number {
    return this.values.length;
  }

  add(value: Value): void {
    this.values.push(value);
  }

  read(json: JsonReader): void {
    if (!this.isNumber || !this.readSmallInteger(json)) this.add(fromJson(json.value(), this.type));
  }

  finish(): Vector {
    const { values } = this;
    if (this.type.kind === "boolean") {
      this.bytes = values.length * 4;
      const codes = Int32Array.from(values, (value) => (value === null ? 0 : value ? 2 : 1));
      return new DictionaryVector(BOOLEANS, codes);
    }
    if (!values.every((value) => value === null || typeof value === "number")) {
      this.bytes = weigh(values);
      return new ValuesVector(values);
    }
    const numbers = values.every(fitsInt32) ? new Int32Array(values.length) : new Float64Array(values.length);
    const present = new Uint8Array(values.length);
    for (let row = 0; row < values.length; row++) {
      if (values[row] === null) continue;
      numbers[row] = values[row] as number;
      present[row] = 1;
    }
    this.bytes = numbers.byteLength + present.byteLength;
    return new NumberVector(numbers, present);
  }

  /** Up to nine digits that end a member fit every number type, and need no general parser. */
  private readSmallInteger(json: JsonReader): boolean {
    let unit = json.peek();
    let { at } = json;
    let number = 0;
    for (; unit >= 48 && unit <= 57; unit = json.text.charCodeAt(++at)) number = number * 10 + unit - 48;
    if (at === json.at || at - json.at > 9 || (unit !== 44 && unit !== 93 && unit !== 125)) return false;
    json.at = at;
    this.add(number);
    return true;
  }
}

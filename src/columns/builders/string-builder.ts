import { STRING } from "../../types/data-type.ts";
import { fromJson } from "../../types/from-json.ts";
import type { JsonReader } from "../../types/parse-json.ts";
import type { Value } from "../../types/value.ts";
import { IntList } from "../int-list.ts";
import { extentsOf, TextVector } from "../nested-vectors.ts";
import { HASH_SEED, hashOf, hashStep, type StringPool } from "../string-pool.ts";
import { DictionaryVector, type Vector } from "../vector.ts";
import type { Builder } from "./builder.ts";

/** Builds dictionary codes while the pool takes the strings, and plain text once it does not. */
export class StringBuilder implements Builder {
  bytes = 0;
  private readonly pool: StringPool;
  private readonly codes: IntList;
  private strings: Value[] | undefined;

  constructor(pool: StringPool, expected = 0) {
    this.pool = pool;
    this.codes = new IntList(expected);
    if (pool.full) this.strings = [];
  }

  get length(): number {
    return (this.strings ?? this.codes).length;
  }

  add(value: Value): void {
    if (this.strings) this.strings.push(value);
    else if (typeof value === "string") this.addPart(value, 0, value.length, hashOf(value, 0, value.length));
    else this.codes.push(0);
  }

  /** Adds `text.slice(start, end)`, whose `hashOf` is `hash`. */
  addPart(text: string, start: number, end: number, hash: number): void {
    const code = this.strings ? 0 : this.pool.code(text, start, end, hash);
    if (code !== 0) this.codes.push(code);
    else this.plain().push(text.slice(start, end));
  }

  read(json: JsonReader): void {
    if (json.peek() === 34) {
      const { text } = json;
      const start = json.at + 1;
      let hash = HASH_SEED;
      for (let at = start; at < text.length; at++) {
        const unit = text.charCodeAt(at);
        if (unit === 92 || unit < 32) break;
        if (unit === 34) {
          json.at = at + 1;
          this.addPart(text, start, at, hash);
          return;
        }
        hash = hashStep(hash, unit);
      }
    }
    this.add(fromJson(json.value(), STRING));
  }

  finish(): Vector {
    const { strings } = this;
    if (!strings) {
      this.bytes = this.codes.length * 4;
      return new DictionaryVector(this.pool, this.codes.finish());
    }
    const offsets = new Int32Array(strings.length + 1);
    const present = new Uint8Array(strings.length);
    for (let row = 0; row < strings.length; row++) {
      const value = strings[row] as string | null;
      offsets[row + 1] = offsets[row] + (value?.length ?? 0);
      present[row] = value === null ? 0 : 1;
    }
    const text = strings.join("");
    // V8 spends a byte a character on Latin-1, and two on anything else.
    this.bytes = strings.length * 5 + text.length * (/[\u0100-\uffff]/.test(text) ? 2 : 1);
    return new TextVector(text, extentsOf(offsets, present));
  }

  private plain(): Value[] {
    this.strings ??= Array.from(this.codes.finish(), (code) => this.pool.values[code]);
    return this.strings;
  }
}

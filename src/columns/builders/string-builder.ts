import { STRING } from "../../types/data-type.ts";
import { fromStrictJson } from "../../types/from-json.ts";
import type { JsonReader } from "../../types/parse-json.ts";
import type { Value } from "../../types/value.ts";
import { IntList } from "../int-list.ts";
import { extentsOf, TextVector, textBytes } from "../nested-vectors.ts";
import type { StringPool } from "../string-pool.ts";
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
    const code = this.strings || value === null ? 0 : this.pool.codeOf(value as string);
    if (!this.strings && (code !== 0 || value === null)) this.codes.push(code);
    else this.plain().push(value);
  }

  /** Adds the parts of `text` between two places, cut at one character, without making strings of them. */
  addParts(text: string, start: number, end: number, separator: number): void {
    const { pool, codes } = this;
    let at = start;
    for (; at <= end && !this.strings; at = pool.end + 1) {
      const code = pool.scan(text, at, end, separator, false);
      if (code !== 0) codes.push(code);
      else this.plain().push(text.slice(at, pool.end));
    }
    if (at <= end) for (const part of text.slice(at, end).split(String.fromCharCode(separator))) this.add(part);
  }

  read(json: JsonReader): void {
    json.peek();
    const code = this.strings ? 0 : this.pool.scanJson(json.text, json.at);
    if (code === 0) this.add(fromStrictJson(json.value(), STRING));
    else {
      this.codes.push(code);
      json.at = this.pool.end + 1;
    }
  }

  /** Adds the elements of a JSON array and gives the place past it. Unless the pool knows them all, it gives -1. */
  readKnown(bytes: Uint8Array, at: number): number {
    const { codes } = this;
    const before = codes.length;
    const end = this.strings ? -1 : this.pool.scanKnown(bytes, at, codes);
    if (end < 0) codes.length = before;
    return end;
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
    this.bytes = strings.length * 5 + textBytes(text);
    return new TextVector(text, extentsOf(offsets, present));
  }

  private plain(): Value[] {
    this.strings ??= Array.from(this.codes.finish(), (code) => this.pool.values[code]);
    return this.strings;
  }
}

import type { DataType } from "./data-type.ts";
import { isList, MapValue, type Value } from "./value.ts";

/** Orders by code point, where JavaScript's `<` orders by UTF-16 unit. */
export function compareStrings(a: string, b: string): number {
  if (a === b) return 0;
  const shared = Math.min(a.length, b.length);
  for (let i = 0; i < shared; i++) {
    const x = a.charCodeAt(i);
    const y = b.charCodeAt(i);
    if (x === y) continue;
    if (x < 0xd800 || y < 0xd800) return x - y;
    // Surrogates stand for code points above every other unit.
    return (x < 0xe000 ? x + 0x10000 : x) - (y < 0xe000 ? y + 0x10000 : y);
  }
  return a.length - b.length;
}

/** Only keys of SQLite rows mix kinds, and this is SQLite's order for them. */
function rank(value: Value): number {
  if (value === null) return 0;
  if (typeof value === "string") return 2;
  if (typeof value !== "object") return 1;
  return value instanceof Uint8Array ? 3 : isList(value) ? 4 : 5;
}

/** Spark's ascending order for two values of one type: null first, NaN last, arrays and structs element by element. */
export function compareValues(a: Value, b: Value): number {
  if (a === b) return 0;
  if (typeof a === "string" && typeof b === "string") return compareStrings(a, b);
  if (typeof a !== "object" && typeof b !== "object" && typeof a !== "string" && typeof b !== "string") {
    return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(a)) - Number(Number.isNaN(b));
  }
  if (isList(a) && isList(b)) {
    const shared = Math.min(a.length, b.length);
    for (let i = 0; i < shared; i++) {
      const order = compareValues(a[i], b[i]);
      if (order !== 0) return order;
    }
    return a.length - b.length;
  }
  if (a instanceof Uint8Array && b instanceof Uint8Array) return Buffer.compare(a, b);
  if (a instanceof MapValue && b instanceof MapValue) return compareValues([a.keys, a.values], [b.keys, b.values]);
  return rank(a) - rank(b);
}

export type HashKey = null | boolean | number | bigint | string;

function spell(value: Value): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (value === null || typeof value !== "object") return String(value);
  if (value instanceof Uint8Array) return `x${Buffer.from(value).toString("hex")}`;
  if (isList(value)) return `[${value.map(spell).join()}]`;
  const entries = value.keys.map((key, i) => `${spell(key)}:${spell(value.values[i])}`);
  return `{${entries.sort().join()}}`;
}

/** A function that gives equal values of `type` the same key in a `Map` or `Set`. A map's order does not count. */
export function hasherFor(type: DataType): (value: Value) => HashKey {
  const isObject = ["array", "map", "struct", "variant", "binary"].includes(type.kind);
  return isObject ? (value) => (value === null ? null : spell(value)) : (value) => value as HashKey;
}

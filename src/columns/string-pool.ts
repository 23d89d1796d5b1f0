import type { Value } from "../types/value.ts";
import type { IntList } from "./int-list.ts";
import type { Dictionary } from "./vector.ts";

/** Memory that several pools draw on. */
export interface Allowance {
  bytes: number;
}

// Random, so that no stored text can be chosen to collide.
const HASH_SEED = (Math.random() * 2 ** 30) | 0;
const LONGEST_STRING = 1024;
/** With this many strings, a pool that has seen almost no repeats gives up. */
const TRIAL_SIZE = 16_384;
/** The size class of a string that its last eight bytes do not tell from all others. */
const LONG = 9;
const MOST_SEPARATORS = 4;
const SPACE = 32;
const QUOTE = 34;
const COMMA = 44;
const OPEN = 91;
const BACKSLASH = 92;
const CLOSE = 93;

const hashOfTail = (high: number, low: number): number =>
  Math.imul(Math.imul(high ^ HASH_SEED, 0x85ebca6b) ^ low, 0xc2b2ae35);
const hashWith = (hash: number, unit: number): number => Math.imul(hash ^ unit, 0x01000193);

function spells(bytes: Uint8Array, start: number, end: number, value: string): boolean {
  if (value.length !== end - start) return false;
  for (let at = start; at < end; at++) if (bytes[at] !== value.charCodeAt(at - start)) return false;
  return true;
}

/** Gives each distinct string a code, looking it up in place so that a repeat makes no new string. */
export class StringPool implements Dictionary {
  readonly values: Value[] = [null];
  /** True once the strings have proved too many to be worth codes. */
  full = false;
  /** Where the string that `scan` last read ends. */
  end = 0;
  private readonly capacity: number;
  private readonly allowance: Allowance;
  /**
   * Open addressing, four numbers a slot: code and size class, hash, and the string's last eight bytes. Most
   * repeated strings are that short, and are then matched without a look at any other memory.
   */
  private slots = new Int32Array(4 * 64);
  private shift = 32 - 6;
  private lookups = 0;

  constructor(capacity: number, allowance: Allowance) {
    this.capacity = capacity;
    this.allowance = allowance;
  }

  /**
   * Reads a string from `start` up to the first `stop` or else to `limit`, and gives its code, or 0 if the pool will
   * not take it. In JSON, an escape or a control character also gives 0.
   */
  scan(text: string, start: number, limit: number, stop: number, isJson: boolean): number {
    let high = 0;
    let low = 0;
    let bits = 0;
    let at = start;
    for (; at < limit; at++) {
      const unit = text.charCodeAt(at);
      if (unit === stop) break;
      if (isJson && (unit === BACKSLASH || unit < 32)) return 0;
      high = (high << 8) | (low >>> 24);
      low = (low << 8) | unit;
      bits |= unit;
    }
    this.end = at;
    this.lookups++;
    const size = at - start < LONG && bits < 256 ? at - start : LONG;
    let hash = hashOfTail(high, low);
    if (size === LONG) for (let i = start; i < at; i++) hash = hashWith(hash, text.charCodeAt(i));
    const { slots } = this;
    for (let slot = this.home(hash); ; slot = (slot + 4) & (slots.length - 1)) {
      const entry = slots[slot];
      if (entry === 0) return this.add(text.slice(start, at), slot, size, [hash, high, low]);
      if (slots[slot + 1] !== hash || slots[slot + 2] !== high || slots[slot + 3] !== low || (entry & 15) !== size)
        continue;
      if (size < LONG || this.values[entry >> 4] === text.slice(start, at)) return entry >> 4;
    }
  }

  codeOf(text: string): number {
    return text.length > LONGEST_STRING ? 0 : this.scan(text, 0, text.length, -1, false);
  }

  /** The code of the JSON string that opens at `at`, or 0 if there is none or it is not plain. */
  scanJson(text: string, at: number): number {
    const code = text.charCodeAt(at) === QUOTE ? this.scan(text, at + 1, text.length, QUOTE, true) : 0;
    return this.end < text.length ? code : 0;
  }

  /**
   * Adds to `codes` those of a JSON array's elements, if all are strings of plain ASCII that are in the pool. Gives the
   * place past the array, or else -1. V8 reads bytes twice as fast as characters, and this loop is most of a cold scan.
   */
  scanKnown(bytes: Uint8Array, start: number, codes: IntList): number {
    const { slots } = this;
    const mask = slots.length - 1;
    if (bytes[start] !== OPEN) return -1;
    if (bytes[start + 1] === CLOSE) return start + 2;
    for (let from = start + 2; bytes[from - 1] === QUOTE; ) {
      let high = 0;
      let low = 0;
      let at = from;
      for (let unit = bytes[at]; unit !== QUOTE; unit = bytes[++at]) {
        // Past the end there is no unit, and that fails this test too.
        if (!(unit >= 32 && unit < 128) || unit === BACKSLASH) return -1;
        high = (high << 8) | (low >>> 24);
        low = (low << 8) | unit;
      }
      const size = Math.min(at - from, LONG);
      let hash = hashOfTail(high, low);
      if (size === LONG) for (let i = from; i < at; i++) hash = hashWith(hash, bytes[i]);
      let slot = this.home(hash);
      for (let entry = slots[slot]; ; slot = (slot + 4) & mask, entry = slots[slot]) {
        if (entry === 0) return -1;
        if (slots[slot + 2] !== high || slots[slot + 3] !== low || (entry & 15) !== size) continue;
        if (size < LONG || spells(bytes, from, at, this.values[entry >> 4] as string)) break;
      }
      codes.push(slots[slot] >> 4);
      this.lookups++;
      if (bytes[at + 1] !== COMMA) return bytes[at + 1] === CLOSE ? at + 2 : -1;
      from = at + (bytes[at + 2] === SPACE ? 4 : 3);
    }
    return -1;
  }

  private home(hash: number): number {
    return (Math.imul(hash ^ (hash >>> 15), 0x9e3779b1) >>> this.shift) << 2;
  }

  private add(part: string, slot: number, size: number, marks: readonly number[]): number {
    const code = this.values.length;
    const mostlyUnique = code >= TRIAL_SIZE && code > this.lookups * 0.9;
    this.full ||= mostlyUnique || code > this.capacity || this.allowance.bytes <= 0;
    if (this.full || part.length > LONGEST_STRING) return 0;
    this.slots[slot] = (code << 4) | size;
    this.slots.set(marks, slot + 1);
    // A plain slice would keep the whole text that it was cut from alive.
    this.values.push(` ${part}`.slice(1));
    this.allowance.bytes -= 112 + part.length * 2;
    if (code * 8 > this.slots.length) this.grow();
    return code;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    this.slots = slots;
    this.shift--;
    for (let from = 0; from < old.length; from += 4) {
      if (old[from] === 0) continue;
      let slot = this.home(old[from + 1]);
      while (slots[slot] !== 0) slot = (slot + 4) & (slots.length - 1);
      for (let i = 0; i < 4; i++) slots[slot + i] = old[from + i];
    }
  }
}

/** The pools of one column, one for each place in its type that holds strings. */
export class StringPools {
  private readonly pools = new Map<string, StringPool>();
  private readonly allowance: Allowance;

  constructor(allowance: Allowance) {
    this.allowance = allowance;
  }

  /** The pool for the column's parts at some separator. Clients choose those, so only the first few get one. */
  forParts(separator: string): StringPool | undefined {
    const path = `parts ${separator}`;
    return this.pools.has(path) || this.pools.size <= MOST_SEPARATORS ? this.at(path) : undefined;
  }

  /** The column itself is at path "". Strings inside arrays and maps repeat more, so they get more room. */
  at(path: string): StringPool {
    const pool = this.pools.get(path) ?? new StringPool(path === "" ? 2 ** 15 : 2 ** 18, this.allowance);
    this.pools.set(path, pool);
    return pool;
  }
}

import type { Value } from "../types/value.ts";
import { IntList } from "./int-list.ts";
import type { Dictionary } from "./vector.ts";

// Random, so that no stored text can be chosen to collide.
export const HASH_SEED: number = (Math.random() * 2 ** 30) | 0;

export const hashStep = (hash: number, unit: number): number => Math.imul(hash ^ unit, 0x01000193);

export function hashOf(text: string, start: number, end: number): number {
  let hash = HASH_SEED;
  for (let i = start; i < end; i++) hash = hashStep(hash, text.charCodeAt(i));
  return hash;
}

/** Memory that several pools draw on. */
export interface Allowance {
  bytes: number;
}

const LONGEST_STRING = 1024;
/** With this many strings, a pool that has seen almost no repeats gives up. */
const TRIAL_SIZE = 16_384;

/** Gives each distinct string a code, looking it up in place so that a repeat makes no new string. */
export class StringPool implements Dictionary {
  readonly values: Value[] = [null];
  /** True once the strings have proved too many to be worth codes. */
  full = false;
  private readonly capacity: number;
  private readonly allowance: Allowance;
  /** Open addressing, four numbers a slot: code, hash, and the string's start and length in `units`. */
  private slots = new Int32Array(4 * 64);
  private shift = 32 - 6;
  private readonly units = new IntList();
  private lookups = 0;

  constructor(capacity: number, allowance: Allowance) {
    this.capacity = capacity;
    this.allowance = allowance;
  }

  /** The code of `text.slice(start, end)`, whose `hashOf` is `hash`, or 0 if the pool will not take it. */
  code(text: string, start: number, end: number, hash: number): number {
    const { slots } = this;
    const units = this.units.data;
    const length = end - start;
    this.lookups++;
    for (let slot = this.home(hash); ; slot = (slot + 4) & (slots.length - 1)) {
      if (slots[slot] === 0) return this.add(text, start, end, hash, slot);
      if (slots[slot + 1] !== hash || slots[slot + 3] !== length) continue;
      const from = slots[slot + 2];
      let i = 0;
      while (i < length && units[from + i] === text.charCodeAt(start + i)) i++;
      if (i === length) return slots[slot];
    }
  }

  private home(hash: number): number {
    return (Math.imul(hash, 0x9e3779b1) >>> this.shift) << 2;
  }

  private add(text: string, start: number, end: number, hash: number, slot: number): number {
    const code = this.values.length;
    const mostlyUnique = code >= TRIAL_SIZE && code > this.lookups * 0.9;
    this.full ||= mostlyUnique || code > this.capacity || this.allowance.bytes <= 0;
    if (this.full || end - start > LONGEST_STRING) return 0;
    this.slots.set([code, hash, this.units.length, end - start], slot);
    for (let i = start; i < end; i++) this.units.push(text.charCodeAt(i));
    // A plain slice would keep the whole of `text` alive.
    this.values.push(` ${text.slice(start, end)}`.slice(1));
    this.allowance.bytes -= 96 + (end - start) * 8;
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

  /** The column itself is at path "". Strings inside arrays and maps repeat more, so they get more room. */
  at(path: string): StringPool {
    const pool = this.pools.get(path) ?? new StringPool(path === "" ? 2 ** 15 : 2 ** 18, this.allowance);
    this.pools.set(path, pool);
    return pool;
  }
}

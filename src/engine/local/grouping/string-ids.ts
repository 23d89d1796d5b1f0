import { IntList } from "../../../columns/int-list.ts";

// Random, so that no stored text can be chosen to collide.
const SEED = (Math.random() * 2 ** 30) | 0;

function hashOf(text: string, start: number, end: number): number {
  let hash = SEED;
  for (let at = start; at < end; at++) {
    hash = Math.imul(hash ^ text.charCodeAt(at), 0x9e3779b1);
    hash ^= hash >>> 15;
  }
  return hash;
}

/** Ids by string, for strings that are part of a longer one. With a million keys, a `Map` takes several times as long. */
export class StringIds {
  private readonly keys: string[] = [];
  private readonly ids = new IntList();
  /** Open addressing, two numbers a slot: the key's place plus one, and its hash. */
  private slots = new Int32Array(2 * 16);

  /** The key that was added last. */
  get latest(): string {
    return this.keys[this.keys.length - 1];
  }

  /** The id of a part of `text`. If it has none, it gets `fresh`, and is kept unless that is -1. */
  idOf(text: string, start: number, end: number, fresh: number): number {
    const { slots, keys } = this;
    const hash = hashOf(text, start, end);
    const mask = slots.length - 2;
    let slot = hash & mask;
    for (; slots[slot] !== 0; slot = (slot + 2) & mask) {
      if (slots[slot + 1] === hash && keys[slots[slot] - 1] === text.slice(start, end))
        return this.ids.data[slots[slot] - 1];
    }
    if (fresh < 0) return fresh;
    slots[slot] = keys.push(text.slice(start, end));
    slots[slot + 1] = hash;
    this.ids.push(fresh);
    if (keys.length * 4 > slots.length) this.grow();
    return fresh;
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(old.length * 2);
    const mask = slots.length - 2;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let slot = old[from + 1] & mask;
      while (slots[slot] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}

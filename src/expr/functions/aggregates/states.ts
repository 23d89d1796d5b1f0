import type { Value } from "../../../types/value.ts";
import type { Accumulator } from "../../definition.ts";

const SLOT_BYTES = 16;

/** One state a group. It stays a dense array, which is fast, even when groups first appear out of order. */
export class States<T> {
  /** Memory that the states hold, apart from their slots. */
  held = 0;
  private readonly states: T[] = [];
  private readonly initial: T;

  constructor(initial: T) {
    this.initial = initial;
  }

  get(group: number): T {
    return group < this.states.length ? this.states[group] : this.initial;
  }

  set(group: number, state: T): void {
    while (this.states.length < group) this.states.push(this.initial);
    this.states[group] = state;
  }

  get bytes(): number {
    return this.states.length * SLOT_BYTES + this.held;
  }
}

export function accumulator(
  states: readonly { readonly bytes: number }[],
  add: Accumulator["add"],
  result: (group: number) => Value,
): Accumulator {
  return {
    add,
    result,
    get bytes(): number {
      return states.reduce((total, { bytes }) => total + bytes, 0);
    },
  };
}

/** Adds `item` to the list of a group. */
export function append<T>(lists: States<T[] | undefined>, group: number, item: T, bytes: number): void {
  const list = lists.get(group);
  if (list) list.push(item);
  else lists.set(group, [item]);
  lists.held += bytes + (list ? 0 : 64);
}

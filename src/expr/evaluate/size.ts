import { limitExceeded } from "../../types/limits.ts";
import { isList, MapValue, type Value } from "../../types/value.ts";
import type { Runtime } from "../runtime.ts";

/** To be called before making an array of `count` elements. */
export function reserveElements(runtime: Runtime, count: number): void {
  if (count > runtime.limits.maxValueElements) throw limitExceeded(runtime.limits, "maxValueElements");
  runtime.spend(count);
}

/** To be called before making a string of `count` characters. */
export function reserveCharacters(runtime: Runtime, count: number): void {
  if (count > runtime.limits.maxValueCharacters) throw limitExceeded(runtime.limits, "maxValueCharacters");
  if (count >= 16) runtime.spend(count >>> 4);
}

/** For text that is at most a few times as long as what it was made from, and so can be checked afterwards. */
export function sizedText(runtime: Runtime, text: string): string {
  reserveCharacters(runtime, text.length);
  return text;
}

/** The size of a value that is being built. It throws as soon as a limit is passed. */
export class Meter {
  private readonly runtime: Runtime;
  private elements = 0;
  private characters = 0;

  constructor(runtime: Runtime) {
    this.runtime = runtime;
  }

  reset(): void {
    this.elements = 0;
    this.characters = 0;
  }

  /** Counts `value` as an element, `times` over, with all that it holds. */
  add(value: Value, times = 1): void {
    this.grow(times, 0);
    this.addContents(value, times);
  }

  /** Counts `value` as an element, and gives it back. */
  counted(value: Value): Value {
    this.add(value);
    return value;
  }

  /** Counts what `value` holds. Parts that are shared count each time, as they would in the response. */
  addContents(value: Value, times = 1, depth = 1): void {
    if (typeof value === "string") this.grow(0, value.length * times);
    else if (typeof value !== "object" || value === null) return;
    else if (isList(value)) this.addAll(value, times, value.length, depth);
    else if (value instanceof MapValue) {
      this.addAll(value.keys, times, 0, depth);
      this.addAll(value.values, times, value.values.length, depth);
    } else this.grow(0, value.length * times);
  }

  grow(elements: number, characters: number): void {
    const { limits } = this.runtime;
    this.elements += elements;
    this.characters += characters;
    if (this.elements > limits.maxValueElements) throw limitExceeded(limits, "maxValueElements");
    if (this.characters > limits.maxValueCharacters) throw limitExceeded(limits, "maxValueCharacters");
    if (elements > 0 || characters >= 16) this.runtime.spend(elements + (characters >>> 4));
  }

  private addAll(values: readonly Value[], times: number, elements: number, depth: number): void {
    // A variant's type does not bound its depth, which `aggregate` could raise without end.
    if (depth > this.runtime.limits.maxExpressionDepth) throw limitExceeded(this.runtime.limits, "maxExpressionDepth");
    let characters = 0;
    for (const value of values) {
      if (typeof value === "string") characters += value.length;
      else if (typeof value === "object") this.addContents(value, times, depth + 1);
    }
    this.grow(elements * times, characters * times);
  }
}

/** For a value that shares its parts with others, and so took little memory to make. */
export function sized<T extends Value>(runtime: Runtime, value: T): T {
  new Meter(runtime).addContents(value);
  return value;
}

/** The units of work in reading all of a value. Counting stops once there are more than `enough`. */
export function workIn(value: Value, enough: number = Number.POSITIVE_INFINITY): number {
  if (typeof value === "string") return value.length >>> 4;
  if (typeof value !== "object" || value === null) return 0;
  if (value instanceof MapValue) return workIn(value.keys, enough) + workIn(value.values, enough);
  if (!isList(value)) return value.length >>> 4;
  let units = value.length;
  for (let i = 0; i < value.length && units <= enough; i++) units += workIn(value[i], enough - units);
  return units;
}

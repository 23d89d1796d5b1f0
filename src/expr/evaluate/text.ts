import { limitExceeded } from "../../types/limits.ts";
import type { Runtime } from "../runtime.ts";
import { reserveCharacters } from "./size.ts";

const SURROGATE = /[\ud800-\udfff]/;
/** A native search cannot be stopped, and for a longer needle its worst case is the product of the lengths. */
const NATIVE_NEEDLE = 32;
const PIECES_A_CHUNK = 1024;

/** The UTF-16 units in the code point at `at`. */
export const widthAt = (text: string, at: number): number => ((text.codePointAt(at) as number) > 0xffff ? 2 : 1);

export const hasSurrogates = (text: string): boolean => SURROGATE.test(text);

/** An empty match can cut a surrogate pair. Spark holds UTF-8, in which each half becomes a question mark. */
export const wellFormed = (text: string): string => (SURROGATE.test(text) ? text.replace(/\p{Cs}/gu, "?") : text);

export function countCodePoints(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (let at = 0; at < text.length; at += widthAt(text, at)) count++;
  return count;
}

/** The offset that is `count` code points after `from`, or the end. */
export function advance(text: string, from: number, count: number): number {
  if (count >= text.length - from) return text.length;
  let at = from;
  for (let left = count; left > 0 && at < text.length; left--) at += widthAt(text, at);
  return at;
}

/** SQL's substring: `position` counts from 1, or from the end if it is negative. */
export function substring(text: string, position: number, length: number): string {
  const start = position > 0 ? position - 1 : position < 0 ? countCodePoints(text) + position : 0;
  const from = advance(text, 0, Math.max(start, 0));
  return text.slice(from, advance(text, from, length + Math.min(start, 0)));
}

/** `indexOf` that the runtime can stop. */
export function find(runtime: Runtime, text: string, needle: string, from = 0): number {
  if (needle.length <= NATIVE_NEEDLE) return text.indexOf(needle, from);
  const head = needle.slice(0, NATIVE_NEEDLE);
  for (let at = text.indexOf(head, from); at >= 0; at = text.indexOf(head, at + 1)) {
    runtime.spend(needle.length >>> 4);
    if (text.startsWith(needle, at)) return at;
  }
  return -1;
}

/** `lastIndexOf` that the runtime can stop. Nothing starts before 0. */
export function findLast(runtime: Runtime, text: string, needle: string, from: number): number {
  const head = needle.slice(0, NATIVE_NEEDLE);
  for (let at = from; at >= 0; at--) {
    at = text.lastIndexOf(head, at);
    runtime.spend(1 + (needle.length >>> 4));
    if (at < 0 || text.startsWith(needle, at)) return at;
  }
  return -1;
}

export function joinTexts(runtime: Runtime, texts: readonly string[], separator: string): string {
  let length = separator.length * (texts.length - 1);
  for (const text of texts) length += text.length;
  reserveCharacters(runtime, length);
  return texts.join(separator);
}

/** Builds a string from pieces, and throws before it passes the limit. */
export class TextBuilder {
  private readonly runtime: Runtime;
  private readonly chunks: string[] = [];
  private pieces: string[] = [];
  private length = 0;

  constructor(runtime: Runtime) {
    this.runtime = runtime;
  }

  add(piece: string): void {
    const { limits } = this.runtime;
    this.length += piece.length;
    if (this.length > limits.maxValueCharacters) throw limitExceeded(limits, "maxValueCharacters");
    // A short piece takes many times its length in memory until it is joined.
    if (this.pieces.push(piece) < PIECES_A_CHUNK) return;
    this.runtime.spend(PIECES_A_CHUNK);
    this.chunks.push(this.pieces.join(""));
    this.pieces = [];
  }

  finish(): string {
    this.runtime.spend(this.length >>> 4);
    return this.chunks.join("") + this.pieces.join("");
  }
}

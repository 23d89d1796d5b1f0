import { badValue } from "../../types/errors.ts";
import { JsonReader } from "../../types/parse-json.ts";
import { located, MAX_ROW_BYTES } from "../source-table.ts";

/** Longer than any word, so that one cut by the window's end is never taken for whole, or for a fault. */
const MARGIN = 16;
const CUT_SHORT = Symbol("cut short");

/** Slips of hand-edited JSON, by the text at which reading fails. */
const SLIPS: readonly (readonly [RegExp, string])[] = [
  [/^$/, "The file is cut short."],
  [/^(\/[/*]|#)/, "JSON has no comments: remove it."],
  [/^```/, "Remove the Markdown code fence."],
  [/^[\]}]/, "Look for a stray comma or bracket before it."],
  [/^['“]|^(True|False|None)/, "JSON needs straight double quotes, and true, false and null in lower case."],
];

/** A `JsonReader` over a window that moves through a text of any length. */
export class JsonStream extends JsonReader {
  private readonly chunks: AsyncIterator<string>;
  private hasAll = false;
  private lineNumber = 1;
  /** Where the counted line starts, which may be before the window, and where it ends, if inside the window. */
  private lineStart = 0;
  private lineEnd = -1;

  constructor(chunks: AsyncIterator<string>) {
    super("");
    this.chunks = chunks;
  }

  /** The line of the current position. */
  line(): number {
    while (this.lineEnd >= 0 && this.lineEnd < this.at) {
      this.lineNumber++;
      this.lineStart = this.lineEnd + 1;
      this.lineEnd = this.text.indexOf("\n", this.lineStart);
    }
    return this.lineNumber;
  }

  /** Runs `step`, and again on a longer window if it reached the end of this one. */
  async read<T>(step: () => T): Promise<T> {
    for (;;) {
      const result = this.attempt(step);
      if (result !== CUT_SHORT) return result;
      await this.extend();
    }
  }

  /** Runs `step` until it gives an item marked as the last, and yields the items of each window. */
  async *repeat<T extends { readonly isLast: boolean }>(step: () => T): AsyncGenerator<T[]> {
    for (; ; await this.extend()) {
      const items: T[] = [];
      for (let item = this.attempt(step); item !== CUT_SHORT; item = this.attempt(step)) {
        items.push(item);
        if (item.isLast) return yield items;
      }
      if (items.length > 0) yield items;
    }
  }

  override fail(expected: string): never {
    if (!this.hasAll && (this.isNearEnd() || expected === "a string that ends")) throw CUT_SHORT;
    const found = this.text.slice(this.at, this.at + 12);
    const advice = SLIPS.find(([slip]) => slip.test(found))?.[1] ?? "";
    const place = `line ${this.line()}, column ${this.at - this.lineStart + 1}`;
    const fault = `Not valid JSON: expected ${expected}, found ${found ? JSON.stringify(found) : "the end"}.`;
    throw located(place, badValue(`${fault} ${advice}`.trim()));
  }

  private isNearEnd(): boolean {
    return this.at > this.text.length - MARGIN;
  }

  private attempt<T>(step: () => T): T | typeof CUT_SHORT {
    const { at, lineNumber, lineStart, lineEnd } = this;
    try {
      const result = step();
      if (this.hasAll || !this.isNearEnd()) return result;
    } catch (error) {
      if (error !== CUT_SHORT) throw error;
    }
    Object.assign(this, { at, lineNumber, lineStart, lineEnd });
    return CUT_SHORT;
  }

  /** Drops what has been read, and at least doubles the rest, so that a long value is parsed only a few times. */
  private async extend(): Promise<void> {
    const line = this.line();
    const parts = [this.text.slice(this.at)];
    if (parts[0].length > MAX_ROW_BYTES) {
      throw badValue(
        `line ${line}: One row is over ${MAX_ROW_BYTES / 2 ** 20} MB. Point --json-path at the rows inside it.`,
      );
    }
    for (let added = 0; added <= parts[0].length && !this.hasAll; ) {
      const next = await this.chunks.next();
      if (next.done) this.hasAll = true;
      else {
        parts.push(next.value);
        added += next.value.length;
      }
    }
    this.text = parts.join("");
    this.lineStart -= this.at;
    this.at = 0;
    this.lineEnd = this.text.indexOf("\n");
  }
}

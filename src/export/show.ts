import type { Field } from "../types/data-type.ts";
import { displayValue } from "../types/display.ts";
import type { Value } from "../types/value.ts";

export interface ShowOptions {
  /** The most characters in a cell. With 0 or less, cells are whole and aligned left. */
  readonly truncate: number;
  readonly hasMore: boolean;
  /** Hears how long the text will be before it is made. One wide cell pads every row. */
  readonly onSize?: (characters: number) => void;
  /** Applied to each cell before it is measured. */
  readonly escape?: (text: string) => string;
}

const ESCAPES: Readonly<Record<string, string>> = {
  "\n": "n",
  "\r": "r",
  "\t": "t",
  "\f": "f",
  "\b": "b",
  "\v": "v",
  "\x07": "a",
};
const FULL_WIDTH =
  /[\u1100-\u115f\u2e80-\ua4cf\uac00-\ud7a3\uf900-\ufaff\ufe10-\ufe19\ufe30-\ufe6f\uff00-\uff60\uffe0-\uffe6]/g;

const widthOf = (text: string): number => text.length + (text.match(FULL_WIDTH)?.length ?? 0);

function cut(text: string, most: number): string {
  if (most <= 0 || text.length <= most) return text;
  // Spark cuts by UTF-16 unit, and half a pair then prints as a question mark.
  const kept = text.slice(0, most < 4 ? most : most - 3).replace(/[\ud800-\udbff]$/, "?");
  return most < 4 ? kept : `${kept}...`;
}

/** Rows as Spark's `show()` prints them. */
export function showTable(
  columns: readonly Field[],
  rows: readonly (readonly Value[])[],
  options: ShowOptions,
): string {
  const { truncate, hasMore, onSize, escape: further = (text) => text } = options;
  const escaped = (text: string): string =>
    further(text.replace(/\p{Cc}/gu, (control) => (ESCAPES[control] ? `\\${ESCAPES[control]}` : control)));
  const header = columns.map(({ name }) => escaped(name));
  const body = rows.map((row) => row.map((value, i) => cut(escaped(displayValue(value, columns[i].type)), truncate)));
  const widths = header.map((name, i) =>
    body.reduce((widest, row) => Math.max(widest, widthOf(row[i])), Math.max(3, widthOf(name))),
  );
  onSize?.(widths.reduce((sum, width) => sum + width + 1, 2) * (rows.length + 4));

  const padded = (cell: string, i: number): string => {
    const padding = " ".repeat(widths[i] - widthOf(cell));
    return truncate > 0 ? padding + cell : cell + padding;
  };
  const line = (cells: readonly string[]): string => `|${cells.map(padded).join("|")}|\n`;
  const rule = `+${widths.map((width) => "-".repeat(width)).join("+")}+\n`;
  const footer = hasMore ? `only showing top ${rows.length} ${rows.length === 1 ? "row" : "rows"}` : "";
  return rule + line(header) + rule + body.map(line).join("") + rule + footer;
}

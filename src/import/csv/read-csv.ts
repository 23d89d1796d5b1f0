import { badValue } from "../../types/errors.ts";
import type { GridRow } from "../grid/grid.ts";
import { gridTable } from "../grid/grid-table.ts";
import type { TextFile } from "../input/text-file.ts";
import type { ReadOptions } from "../options.ts";
import type { SourceTable } from "../source-table.ts";
import { detectSyntax, isFilled } from "./detect-syntax.ts";
import { firstRows } from "./parse-text.ts";
import { RowParser, type TextRow } from "./row-parser.ts";
import { writerHabits } from "./writer-habits.ts";

const HABIT_ROWS = 500;

/** A first line that only names the delimiter, for Excel. */
const SEP_LINE = /^"?sep=(.)"?[,;\t]*[\r\n]/i;

/** The text from the start of line `first`, and then undefined for its end. */
async function* fromLine(chunks: AsyncIterable<string>, first: number): AsyncGenerator<string | undefined> {
  let line = 1;
  let rest = "";
  for await (const chunk of chunks) {
    rest += chunk;
    for (; line < first; line++) {
      const end = /\r\n|\n|\r(?!$)/.exec(rest);
      if (!end) break;
      rest = rest.slice(end.index + end[0].length);
    }
    if (line < first) continue;
    yield rest;
    rest = "";
  }
  yield undefined;
}

/** Markdown's code fences and the end-of-file mark of DOS count as blank. Empty text among other cells does not. */
function isBlank({ cells }: TextRow): boolean {
  if (cells.length === 1) return cells[0] === null || /^(?:\s*$|```|\cZ+$)/.test(cells[0]);
  return cells.every((cell) => cell === null || (cell !== "" && cell.trim() === ""));
}

/** In a file of one column, `""` is how a null is kept from being a blank line. */
function withLoneNulls(rows: readonly TextRow[]): TextRow[] {
  return rows.flatMap((row) => {
    if (row.cells.length === 1 && row.cells[0] === "") return { line: row.line, cells: [null] };
    return isBlank(row) ? [] : row;
  });
}

/** `usualDelimiter` is the one that the file's name suggests. Its content may show another. */
export async function readCsv(text: TextFile, usualDelimiter: string, options: ReadOptions): Promise<SourceTable> {
  const declared = SEP_LINE.exec(text.sample)?.[1];
  const firstLine = declared ? 2 : 1;
  const topLine = options.headerRow ?? firstLine;
  const lines = text.sample.split(/\r\n|\n|\r/).slice(topLine - 1);
  // The last line of a sample may be cut short.
  const sample = (text.isWhole || lines.length < 2 ? lines : lines.slice(0, -1)).join("\n");
  const syntax = detectSyntax(sample, usualDelimiter, { ...options, delimiter: options.delimiter ?? declared });
  const habits = writerHabits(firstRows(sample, syntax, HABIT_ROWS).filter(isFilled));

  async function* rows(first: number, last: number): AsyncGenerator<GridRow[]> {
    const parser = new RowParser(syntax, habits.nulls, Math.max(first, firstLine));
    for await (const chunk of fromLine(text.chunks(), parser.line)) {
      const parsed = (await parser.feed(chunk)).filter((row) => row.line <= last);
      const batch = habits.isSingleColumn ? withLoneNulls(parsed) : parsed.filter((row) => !isBlank(row));
      if (habits.hasRowNames && batch[0]?.line === topLine) batch[0].cells.unshift(null);
      yield batch;
      if (parser.line > last) return;
      if (parser.fault) throw parser.fault;
    }
  }
  const table = await gridTable({ unit: "line", delimiter: syntax.delimiter, rows }, options);
  if (!table) throw badValue("The lines that were read hold no cells.");
  return table;
}

import { CsvError, type Options, Parser } from "csv-parse";
import { badValue } from "../../types/errors.ts";
import type { GridRow } from "../grid/grid.ts";
import { gridTable } from "../grid/grid-table.ts";
import type { TextFile } from "../input/text-file.ts";
import type { ReadOptions } from "../options.ts";
import type { SourceTable } from "../source-table.ts";
import { detectDialect, parserOptions } from "./dialect.ts";

const LINE_END = /\r\n|\n|\r/g;

/** Takes the parser's rows a chunk at a time, which is much faster than a stream of single rows. */
class RowParser extends Parser {
  readonly settings: Options;
  /** The line on which the next row starts. */
  line: number;
  private rows: GridRow[] = [];
  private linesCounted = 0;

  constructor(settings: Options, firstLine: number) {
    super(settings);
    this.settings = settings;
    this.line = firstLine;
    // Faults arrive through the callbacks in `feed`.
    this.on("error", () => {});
  }

  override push(record: string[] | null): boolean {
    if (record === null) return true;
    const isBlank = record.every((cell) => cell.trim() === "") || (record.length === 1 && record[0].startsWith("```"));
    if (!isBlank) this.rows.push({ line: this.line, cells: record.map((cell) => (cell === "" ? null : cell)) });
    // The parser counts a quoted CRLF as two lines, so its count only shows when to look inside the cells.
    const hasBreaks = this.info.lines > this.linesCounted + 1;
    this.line += 1 + (hasBreaks ? (record.join().match(LINE_END)?.length ?? 0) : 0);
    this.linesCounted = this.info.lines;
    return true;
  }

  /** Parses a chunk, or with none the end. Resolves to a fault, if there is one. */
  feed(chunk?: string): Promise<unknown> {
    return new Promise((resolve) => (chunk === undefined ? this.end(resolve) : this.write(chunk, resolve)));
  }

  takeRows(): GridRow[] {
    return this.rows.splice(0);
  }
}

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

function quotingFault(error: unknown, line: number): unknown {
  if (!(error instanceof CsvError)) return error;
  const cause = error.code.includes("CLOSING_QUOTE")
    ? "A quoted cell does not end at its closing quote"
    : "A quote is never closed";
  return badValue(
    `line ${line}, column ${Number(error.index) + 1}: ${cause}. Double each quote inside a quoted cell, ` +
      "or pass --escape, or --quote none if quotes are plain text.",
  );
}

async function* csvRows(text: TextFile, parser: RowParser, last: number): AsyncGenerator<GridRow[]> {
  for await (const chunk of fromLine(text.chunks(), parser.line)) {
    const fault = await parser.feed(chunk);
    const rows = parser.takeRows();
    if (parser.line > last) return yield rows.filter(({ line }) => line <= last);
    yield rows;
    // `5" pipe` needs no quoting. A parser that allows it also lets an unclosed quote swallow rows, so it comes second.
    if (fault instanceof CsvError && fault.code === "INVALID_OPENING_QUOTE") {
      return yield* csvRows(text, new RowParser({ ...parser.settings, relax_quotes: true }, parser.line), last);
    }
    if (fault) throw quotingFault(fault, parser.line);
  }
}

/** `usualDelimiter` is the one that the file's name suggests. Its content may show another. */
export async function readCsv(text: TextFile, usualDelimiter: string, options: ReadOptions): Promise<SourceTable> {
  const dialect = detectDialect(text.sample, usualDelimiter, options);
  const rows = (first: number, last: number): AsyncGenerator<GridRow[]> =>
    csvRows(text, new RowParser(parserOptions(dialect), Math.max(first, dialect.firstLine)), last);
  const table = await gridTable({ unit: "line", delimiter: dialect.delimiter, rows }, options);
  if (!table) throw badValue("The lines that were read hold no cells.");
  return table;
}

import { CsvError, Parser } from "csv-parse";
import { badValue } from "../../types/errors.ts";
import { isBadlyClosed, parserOptions, parseText, type Syntax } from "./parse-text.ts";

const LINE_END = /\r\n|\n|\r/g;

export interface TextRow {
  readonly line: number;
  readonly cells: (string | null)[];
}

/** The cell texts that mean null. */
export interface NullSpellings {
  readonly bare: readonly string[];
  readonly quoted: readonly string[];
}

const literal = (text: string): string => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");

/** Finds a cell that only its quotes keep from being null. */
function quotedNullPattern({ delimiter, quote }: Syntax, nulls: NullSpellings): RegExp {
  const texts = nulls.bare.filter((text) => !nulls.quoted.includes(text)).map(literal);
  const [between, around] = [literal(delimiter), literal(quote)];
  return new RegExp(`(?:^|${between}) *${around}(?:${texts.join("|")})${around}\\s*(?:${between}|$)`);
}

function quotingFault(error: unknown, line: number): unknown {
  if (!(error instanceof CsvError)) return error;
  const column = Number(error.index) + 1;
  const cause = isBadlyClosed(error) ? "A quoted cell does not end at its closing quote" : "A quote is never closed";
  return badValue(
    `line ${line}, column ${column}: ${cause}. Double each quote inside a quoted cell, ` +
      "or pass --escape, or --quote none if quotes are plain text.",
  );
}

/** Takes the parser's rows a chunk at a time, which is much faster than a stream of single rows. */
export class RowParser extends Parser {
  /** The line on which the next row starts. */
  line: number;
  /** Why parsing stopped, after the rows before it were given. */
  fault: unknown;
  private readonly syntax: Syntax;
  private readonly nulls: NullSpellings;
  private readonly quotedNull: RegExp;
  private readonly rows: TextRow[] = [];
  private linesCounted = 0;

  constructor(syntax: Syntax, nulls: NullSpellings, firstLine: number) {
    super({ ...parserOptions(syntax), raw: true });
    this.syntax = syntax;
    this.nulls = nulls;
    this.quotedNull = quotedNullPattern(syntax, nulls);
    this.line = firstLine;
    // Faults arrive through the callbacks in `feed`.
    this.on("error", () => {});
  }

  override push(parsed: { record: string[]; raw: string } | null): boolean {
    if (parsed === null || this.fault) return true;
    const { record, raw } = parsed;
    const cells = this.needsLook(record, raw)
      ? this.lookAgain(raw)
      : record.map((text) => (this.nulls.bare.includes(text) ? null : text));
    if (!cells) return true;
    this.rows.push({ line: this.line, cells });
    // The parser counts a quoted CRLF as two lines, so its count only shows when to look inside the cells.
    const hasBreaks = this.info.lines > this.linesCounted + 1;
    this.line += 1 + (hasBreaks ? (record.join().match(LINE_END)?.length ?? 0) : 0);
    this.linesCounted = this.info.lines;
    return true;
  }

  /** The rows that a further chunk completes. Without a chunk, the text has ended. */
  async feed(chunk?: string): Promise<TextRow[]> {
    const error = await new Promise((resolve) =>
      chunk === undefined ? this.end(resolve) : this.write(chunk, resolve),
    );
    if (error) this.fault ??= quotingFault(error, this.line);
    return this.rows.splice(0);
  }

  /** Whether it matters which cells were quoted. A cell that starts with a quote may be one that was badly closed. */
  private needsLook(record: readonly string[], raw: string): boolean {
    const { quote } = this.syntax;
    if (quote === "" || !raw.includes(quote)) return false;
    return record.some((text) => text.startsWith(quote)) || this.quotedNull.test(raw);
  }

  private lookAgain(raw: string): TextRow["cells"] | undefined {
    const { rows, fault } = parseText(raw, this.syntax);
    if (fault) this.fault = quotingFault(fault, this.line);
    const { bare, quoted } = this.nulls;
    return rows[0]?.map(({ text, isQuoted }) => ((isQuoted ? quoted : bare).includes(text) ? null : text));
  }
}

import { type DataType, isNested, isNumeric, STRING } from "../../types/data-type.ts";
import { quoted } from "../../types/errors.ts";
import { fromJson } from "../../types/from-json.ts";
import type { CellReader, SourceColumn } from "../source-table.ts";
import { BareListGuess } from "./bare-list-guess.ts";
import { BooleanGuess } from "./boolean-guess.ts";
import type { Cell, Conventions, Guess } from "./conventions.ts";
import { DateGuess } from "./date-guess.ts";
import { NestedGuess } from "./nested-guess.ts";
import { NumberGuess } from "./number-guess.ts";

/** Null in a column of any type but text, where `NA` is Namibia. */
const MISSING =
  /^(?:n\/?a|null|none|nan|nat|<na>|\\N|[-–—]|#(?:N\/A|NAME\?|(?:DIV\/0|VALUE|REF|NUM|NULL|SPILL|CALC)!)|)$/i;

/** After this many cells of one type, a cell of another is worth a note, unless it is a code such as `007`. */
const SETTLED = 20;

export const isMissing = (cell: Cell): boolean =>
  typeof cell === "string" && cell.length < 20 && MISSING.test(cell.trim());

/** A column of a CSV file or a sheet, whose type is whatever all its cells can be read as. */
export class CellColumn implements SourceColumn {
  readonly name: string;
  readonly index: number;
  readonly numbers: NumberGuess;
  isEmpty = true;
  private readonly conventions: Conventions;
  private readonly dates: DateGuess;
  private readonly nested = new NestedGuess();
  private guesses: readonly Guess[];
  private fitting = 0;
  private firstMissing: string | undefined;
  private surprise: string | undefined;

  constructor(name: string, index: number, conventions: Conventions) {
    this.name = name;
    this.index = index;
    this.conventions = conventions;
    this.numbers = new NumberGuess(conventions);
    this.dates = new DateGuess(conventions);
    this.guesses = [new BooleanGuess(), this.numbers, this.dates, this.nested, new BareListGuess()];
  }

  add(raw: Cell, line: number): void {
    this.isEmpty &&= raw === "";
    if (this.guesses.length === 0) return;
    const cell = typeof raw === "string" ? raw.trim() : raw;
    if (isMissing(cell)) {
      if (!/^(nan|)$/i.test(String(cell))) this.firstMissing ??= String(cell);
      // `NaN` is a double among numbers, and missing anywhere else.
      else if (cell !== "") this.numbers.accepts(cell, line);
      return;
    }
    if (this.guesses.length > 1) this.guesses = this.guesses.filter((guess) => guess.accepts(cell, line));
    else if (!this.guesses[0].accepts(cell, line)) this.guesses = [];
    if (this.guesses.length > 0) this.fitting++;
    else if (this.fitting >= SETTLED && !/^\d+$/.test(String(cell)))
      this.surprise = `${this.conventions.unit} ${line} holds ${quoted(String(cell))}`;
  }

  /** Whether every cell so far has one type other than text. */
  isTyped(): boolean {
    return this.fitting > 0 && this.guesses.length > 0;
  }

  /** Call on every column before asking any for its reader. */
  vote(): void {
    if (this.isTyped()) this.guesses[0].vote?.();
  }

  reader(declared: DataType | undefined): CellReader {
    const { onNote } = this.conventions.options;
    const guess = declared ? this.guessFor(declared) : this.isTyped() ? this.guesses[0] : undefined;
    const typed = guess?.reader(this.name, declared);
    if (!typed) {
      if (this.surprise && !declared) onNote?.(`Column ${quoted(this.name)} is text, because ${this.surprise}.`);
      const type = declared ?? STRING;
      return { type, read: (cell) => fromJson(cell, type) };
    }
    if (this.firstMissing) onNote?.(`In column ${quoted(this.name)}, ${quoted(this.firstMissing)} was read as null.`);
    const { type, read } = typed;
    const isNull = (cell: Cell): boolean => isMissing(cell) && !(type.kind === "double" && /nan/i.test(String(cell)));
    return { type, read: (cell) => (isNull(cell as Cell) ? null : read(cell)) };
  }

  private guessFor(type: DataType): Guess | undefined {
    if (isNumeric(type)) return this.numbers;
    if (isNested(type)) return this.nested;
    if (type.kind === "date" || type.kind === "timestamp") return this.dates;
    return type.kind === "boolean" ? new BooleanGuess() : undefined;
  }
}

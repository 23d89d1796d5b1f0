import { BIGINT, type DataType, DOUBLE } from "../../types/data-type.ts";
import { badValue, quoted } from "../../types/errors.ts";
import { fitsInt, fitsLong, toLong, type Value } from "../../types/value.ts";
import { DECIMAL_MARKS, type DecimalMark } from "../options.ts";
import type { CellReader } from "../source-table.ts";
import type { Cell, Conventions, Guess } from "./conventions.ts";
import { misfit } from "./misfit.ts";
import { currencyOf, toNumeral } from "./parse-number.ts";
import { Rivals } from "./rivals.ts";

// Nearly every number is one of these two, which skip the general parser.
const SHORT_INTEGER = /^-?(?:0|[1-9]\d{0,14})$/;
const PLAIN_DECIMAL = /^-?(?:0|[1-9]\d{0,14})\.\d+$/;

/** Postcodes and telephone numbers: as a number, `08123` or `+49` would lose its first character. */
const CODE = /^[-(]?[0０][\d０-９]|^\+[\d ]+$/;
/** `101,102` and `123 456 789` are as likely to be lists or ids as thousands. */
const EVEN_GROUPS = /^\d{3}(?:[, ][1-9]\d\d)+$|^\d{3}(?:\.\d{3}){2,}$/;

const DATE_NAME = /date|datum|day|time|(ed|[_ ]at|[_ ]on)$/i;

function readNumber(cell: Value, mark: DecimalMark, type: DataType): Value {
  const text = String(cell).trim();
  const isPlain = typeof cell === "number" || SHORT_INTEGER.test(text) || (mark === "." && PLAIN_DECIMAL.test(text));
  const numeral = isPlain ? text : (toNumeral(text, mark) ?? misfit(cell, type));
  const number = Number(numeral);
  if (type.kind === "double") return number;
  if (numeral === "NaN") return null;
  if (Number.isSafeInteger(number)) return type.kind === "bigint" || fitsInt(number) ? number + 0 : misfit(cell, type);
  const digits = /^(-?\d+)(?:\.0+)?$/.exec(numeral)?.[1];
  return digits && type.kind === "bigint" && fitsLong(BigInt(digits)) ? toLong(BigInt(digits)) : misfit(cell, type);
}

export class NumberGuess implements Guess {
  private readonly conventions: Conventions;
  private readonly marks: Rivals<DecimalMark, string>;
  private hasFraction = false;
  /** Some number is past 2^53, where a double would round it. */
  private hasLong = false;
  private currency: string | undefined;
  private evenGroups: string | undefined;
  /** Some cell has a separator and can only be a number. */
  private isSurelyGrouped = false;
  private firstComma: string | undefined;
  private sum = 0;
  private areAllSerials = true;

  constructor(conventions: Conventions) {
    const { decimal } = conventions.options;
    this.conventions = conventions;
    this.marks = new Rivals<DecimalMark, string>(decimal ? [decimal] : DECIMAL_MARKS, toNumeral);
  }

  accepts(cell: Cell, line: number): boolean {
    const isPlain =
      typeof cell === "number" || SHORT_INTEGER.test(cell) || (this.marks.proven() === "." && PLAIN_DECIMAL.test(cell));
    if (!isPlain) return this.acceptsSpelled(cell, line);
    this.hasFraction ||= typeof cell === "number" ? !Number.isSafeInteger(cell) : cell.includes(".");
    this.tally(Number(cell));
    return true;
  }

  /** Whether `cell` is the sum of the cells so far, give or take rounding. */
  addsUpTo(cell: Cell): boolean {
    const totals = typeof cell === "number" ? [cell] : DECIMAL_MARKS.map((mark) => Number(toNumeral(cell, mark)));
    return totals.some((total) => Math.abs(total - this.sum) <= Math.abs(total) * 1e-4 + 0.01);
  }

  vote(): void {
    const mark = this.marks.proven();
    if (mark && !this.doubtfulCell()) this.conventions.decimalMarks.add(mark);
  }

  reader(name: string, declared?: DataType): CellReader | undefined {
    const { onNote } = this.conventions.options;
    const doubtful = declared ? undefined : this.doubtfulCell();
    if (doubtful) {
      onNote?.(
        `Column ${quoted(name)} stays text, since ${quoted(doubtful)} may be a list or a code. For numbers, pass --decimal.`,
      );
      return undefined;
    }
    const mark = this.mark();
    // A disputed cell, `1.234`, has a fraction just when its separator is the decimal mark.
    const hasFraction = this.hasFraction || this.marks.dispute?.text.includes(mark);
    if (!declared && hasFraction && this.hasLong) return undefined;
    if (this.currency) onNote?.(`Column ${quoted(name)} is in ${this.currency}. The sign was left out.`);
    if (!declared && this.areAllSerials && DATE_NAME.test(name)) {
      onNote?.(
        `Column ${quoted(name)} may hold a spreadsheet's day numbers. If so, declare it DATE or TIMESTAMP with --schema.`,
      );
    }
    const type = declared ?? (hasFraction ? DOUBLE : BIGINT);
    return { type, read: (cell) => readNumber(cell, mark, type) };
  }

  private tally(number: number): void {
    this.sum += number;
    // From 1982 to 2064, as a spreadsheet counts days.
    this.areAllSerials &&= number >= 30_000 && number < 60_000;
  }

  private acceptsSpelled(text: string, line: number): boolean {
    const numeral = CODE.test(text) ? undefined : this.marks.add(text, line);
    const currency = currencyOf(text);
    if (numeral === undefined || (currency && this.currency && currency !== this.currency)) return false;
    this.currency ??= currency;
    this.tally(Number(numeral));
    if (text.includes(",")) this.firstComma ??= text;
    if (EVEN_GROUPS.test(text)) this.evenGroups ??= text;
    else this.isSurelyGrouped ||= /\d[., ]\d/.test(text);

    this.hasLong ||= /^-?[\d.]+$/.test(numeral) && Math.abs(Number(numeral)) > Number.MAX_SAFE_INTEGER;
    if (!/^-?\d+$/.test(numeral)) {
      const isDisputed = this.marks.ways.length > 1 && /\d[.,]\d{3}\b/.test(text);
      this.hasFraction ||= !isDisputed;
      return true;
    }
    return fitsLong(BigInt(numeral));
  }

  /** A cell that reads as a number but may well be something else, when no flag says that it is one. */
  private doubtfulCell(): string | undefined {
    const { options, delimiter } = this.conventions;
    if (options.decimal || this.currency) return undefined;
    // Where commas part the cells, `1,2` is more often a list than a decimal.
    if (delimiter === "," && this.marks.proven() === ",") return this.firstComma ?? this.evenGroups;
    return this.isSurelyGrouped || (delimiter === ";" && this.firstComma) ? undefined : this.evenGroups;
  }

  private mark(): DecimalMark {
    const { decimalMarks, delimiter, unit } = this.conventions;
    const mark = this.marks.choose(decimalMarks);
    if (mark) return mark;
    const { text = "", line } = this.marks.dispute ?? {};
    // Programs that write decimal commas part their cells with semicolons.
    if (delimiter === "," || (delimiter !== ";" && !this.firstComma)) return ".";
    throw badValue(
      `${quoted(text)} on ${unit} ${line} could be thousands or a decimal, and no other number settles it. ` +
        'Name the decimal mark with --decimal "." or --decimal ",", or declare the column STRING with --schema.',
    );
  }
}

import { parseIsoTimestamp, splitTimestamp } from "../../types/calendar.ts";
import { DATE, type DataType, TIMESTAMP } from "../../types/data-type.ts";
import { badValue, quoted } from "../../types/errors.ts";
import type { Long, Value } from "../../types/value.ts";
import type { DateOrder } from "../options.ts";
import type { CellReader } from "../source-table.ts";
import type { Cell, Conventions, Guess } from "./conventions.ts";
import { misfit } from "./misfit.ts";
import { parseDate } from "./parse-date.ts";
import { Rivals } from "./rivals.ts";
import { fromSerial } from "./serial-date.ts";

/** Numbers are dates only where the type is declared: `20240229`, or a spreadsheet's serial number. */
function numberAsDate(text: string): Long | undefined {
  if (/^\d{8}$/.test(text)) return parseIsoTimestamp(text.replace(/(....)(..)/, "$1-$2-"));
  return /^\d{5}([.,]\d+)?$/.test(text) ? fromSerial(Number(text.replace(",", "."))) : undefined;
}

export class DateGuess implements Guess {
  private readonly conventions: Conventions;
  private readonly orders: Rivals<DateOrder, Long>;
  private type: DataType | undefined;
  /** Some cell has digits past the microsecond, which a timestamp would lose. */
  private isTooFine = false;

  constructor(conventions: Conventions) {
    const { dateOrder } = conventions.options;
    this.conventions = conventions;
    this.orders = new Rivals<DateOrder, Long>(dateOrder ? [dateOrder] : ["dmy", "mdy"], parseDate);
  }

  accepts(cell: Cell, line: number): boolean {
    if (typeof cell !== "string") return false;
    if (parseIsoTimestamp(cell) === undefined && this.orders.add(cell, line) === undefined) return false;
    this.type = cell.includes(":") ? TIMESTAMP : (this.type ?? DATE);
    this.isTooFine ||= cell.length > 24 && /[.,]\d{6}0*[1-9]/.test(cell);
    return true;
  }

  vote(): void {
    const order = this.orders.proven();
    if (order) this.conventions.dateOrders.add(order);
  }

  reader(_name: string, declared?: DataType): CellReader | undefined {
    const type = declared ?? (this.isTooFine ? undefined : this.type);
    if (!type) return undefined;
    const order = this.order();
    const read = (cell: Value): Value => {
      const text = String(cell).trim();
      const timestamp = parseDate(text, order) ?? numberAsDate(text) ?? misfit(cell, type);
      if (type.kind === "timestamp") return timestamp;
      const { days, micros } = splitTimestamp(timestamp);
      return micros === 0 ? days : misfit(cell, type);
    };
    return { type, read };
  }

  private order(): DateOrder {
    const order = this.orders.choose(this.conventions.dateOrders);
    if (order) return order;
    const { text = "", line } = this.orders.dispute ?? {};
    throw badValue(
      `${quoted(text)} on ${this.conventions.unit} ${line} could have the day or the month first, and no other date ` +
        "settles it. Pass --date-order dmy or --date-order mdy, or declare the column STRING with --schema.",
    );
  }
}

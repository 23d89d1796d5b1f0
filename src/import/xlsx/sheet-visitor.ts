import type { Cell } from "../cells/conventions.ts";
import type { GridRow } from "../grid/grid.ts";
import { CellText } from "./cell-text.ts";
import { columnIndex } from "./column-index.ts";
import { isoCell } from "./number-format.ts";
import type { Workbook } from "./workbook.ts";
import { type Attributes, isTrue, type XmlVisitor } from "./xml-part.ts";

/** Turns a sheet's XML into rows of cells. A formula gives the result that was saved with it. */
export class SheetVisitor implements XmlVisitor {
  /** The rows finished so far, for the caller to take. */
  readonly rows: GridRow[] = [];
  /** The first formula that was saved without a result. */
  uncalculated: string | undefined;
  private readonly workbook: Workbook;
  private readonly trim: boolean;
  private readonly content = new CellText();
  private line = 0;
  private cells: (Cell | null)[] = [];
  private column = -1;
  private cell: Attributes = {};
  private isFormula = false;

  constructor(workbook: Workbook, trim: boolean) {
    this.workbook = workbook;
    this.trim = trim;
  }

  open(tag: string, attributes: Attributes): void {
    this.content.open(tag);
    if (tag === "row") {
      this.line = Number(attributes.r ?? this.line + 1);
      this.cells = [];
      this.column = -1;
    } else if (tag === "c") {
      this.cell = attributes;
      this.column = attributes.r ? columnIndex(attributes.r) : this.column + 1;
      this.isFormula = false;
    } else if (tag === "f") this.isFormula = true;
  }

  text(text: string): void {
    this.content.text(text);
  }

  close(tag: string): void {
    this.content.close(tag);
    if (tag === "row" && this.cells.length > 0) this.rows.push({ line: this.line, cells: this.cells });
    if (tag !== "c") return;
    const stored = this.content.take();
    const lacksResult = stored === "" ? this.cell.t !== "str" : stored === "0" && this.workbook.awaitsCalculation;
    if (this.isFormula && lacksResult) this.uncalculated ??= this.cell.r;
    const shown = stored === "" ? "" : this.value(stored);
    const cell = this.trim && typeof shown === "string" ? shown.trim() : shown;
    if (cell === "") return;
    while (this.cells.length < this.column) this.cells.push(null);
    this.cells[this.column] = cell;
  }

  private value(stored: string): Cell {
    const { t: kind = "n", s: style = 0 } = this.cell;
    if (kind === "s") return this.workbook.strings[Number(stored)] ?? "";
    if (kind === "b") return isTrue(stored) ? "TRUE" : "FALSE";
    if (kind === "d") return isoCell(stored);
    const number = Number(stored);
    // Some programs write ids with more digits than a double holds.
    if (kind !== "n" || Number.isNaN(number) || /^-?\d{16,}$/.test(stored)) return stored;
    return this.workbook.formats[Number(style)]?.(number) ?? number;
  }
}

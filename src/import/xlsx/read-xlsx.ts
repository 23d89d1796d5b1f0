import { badValue, quoted } from "../../types/errors.ts";
import { requireByName } from "../../types/names.ts";
import type { GridRow } from "../grid/grid.ts";
import { gridTable } from "../grid/grid-table.ts";
import type { InputFile } from "../input/input-file.ts";
import type { ZipArchive } from "../input/zip-archive.ts";
import type { ReadOptions } from "../options.ts";
import type { SourceTable } from "../source-table.ts";
import { findTallCells, tallCellFiller } from "./merged-cells.ts";
import { SheetVisitor } from "./sheet-visitor.ts";
import { readWorkbook, type Sheet, type Workbook } from "./workbook.ts";
import { scanXml } from "./xml-part.ts";

async function readSheet(
  input: InputFile,
  workbook: Workbook,
  sheet: Sheet,
  options: ReadOptions,
): Promise<SourceTable | undefined> {
  const tallCells = await findTallCells(workbook.archive, sheet.path);
  let uncalculated: string | undefined;
  async function* rows(first: number, last: number): AsyncGenerator<GridRow[]> {
    const visitor = new SheetVisitor(workbook, !options.keepSpaces);
    const fill = tallCellFiller(tallCells);
    for await (const fraction of scanXml(workbook.archive, sheet.path, visitor)) {
      input.report(fraction);
      uncalculated ??= visitor.uncalculated;
      yield visitor.rows
        .splice(0)
        .map(fill)
        .filter(({ line }) => line >= first && line <= last);
    }
  }
  const name = `sheet ${quoted(sheet.name)}`;
  const table = await gridTable({ unit: `${name}, row`, rows }, options);
  if (tallCells.length > 0) {
    options.onNote?.(`Merged cells such as ${tallCells[0].range} on ${name} give their value to each of their rows.`);
  }
  if (uncalculated) {
    options.onNote?.(
      `Formulas such as ${uncalculated} on ${name} have no saved result, and are null or 0. Open and save the workbook to calculate them.`,
    );
  }
  return table && { ...table, part: sheet.name };
}

/** A table for the chosen sheet, or for each visible sheet that has cells. */
export async function readXlsx(input: InputFile, archive: ZipArchive, options: ReadOptions): Promise<SourceTable[]> {
  const workbook = await readWorkbook(archive);
  const chosen = options.sheet === undefined ? undefined : requireByName("sheet", workbook.sheets, options.sheet);
  const tables: SourceTable[] = [];
  for (const sheet of chosen ? [chosen] : workbook.sheets) {
    if (sheet.isHidden && !chosen) {
      options.onNote?.(`Left out the hidden sheet ${quoted(sheet.name)}. Name it with --sheet to read it.`);
      continue;
    }
    const table = await readSheet(input, workbook, sheet, options);
    if (table) tables.push(table);
  }
  if (tables.length === 0)
    throw badValue(chosen ? `The sheet ${quoted(chosen.name)} is empty.` : "The workbook is empty.");
  return tables;
}

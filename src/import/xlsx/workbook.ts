import { posix } from "node:path";
import { badValue } from "../../types/errors.ts";
import type { ZipArchive } from "../input/zip-archive.ts";
import { CellText } from "./cell-text.ts";
import { builtInFormat, type NumberFormat, numberFormat } from "./number-format.ts";
import { isTrue, visitXml } from "./xml-part.ts";

export interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

/** What the sheets of a workbook share. */
export interface Workbook {
  readonly archive: ZipArchive;
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By a cell's style number. */
  readonly formats: readonly NumberFormat[];
  /** Written by a program that calculates nothing, and may have saved 0 for each formula. */
  readonly awaitsCalculation: boolean;
}

interface Link {
  readonly id: string | undefined;
  readonly kind: string;
  readonly path: string;
}

/** The parts that a part refers to. The archive itself is the part with the empty name. */
async function linksOf(archive: ZipArchive, part: string): Promise<Link[]> {
  const folder = posix.dirname(part);
  const list = posix.join(folder, "_rels", `${posix.basename(part)}.rels`);
  const links: Link[] = [];
  if (!archive.sizeOf(list)) return links;
  await visitXml(archive, list, {
    open(_, { Id, Type, Target }) {
      if (Type && Target)
        links.push({ id: Id, kind: posix.basename(Type), path: posix.resolve("/", folder, Target).slice(1) });
    },
  });
  return links;
}

async function readStrings(archive: ZipArchive, path: string): Promise<string[]> {
  const strings: string[] = [];
  const text = new CellText();
  await visitXml(archive, path, {
    open: (tag) => text.open(tag),
    text: (piece) => text.text(piece),
    close: (tag) => (tag === "si" ? strings.push(text.take()) : text.close(tag)),
  });
  return strings;
}

async function readFormatCodes(archive: ZipArchive, path: string): Promise<string[]> {
  const custom = new Map<string, string>();
  const codes: string[] = [];
  let list = "";
  await visitXml(archive, path, {
    open(tag, { numFmtId = "0", formatCode = "" }) {
      if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(tag)) list = tag;
      if (tag === "numFmt" && list === "numFmts") custom.set(numFmtId, formatCode);
      if (tag === "xf" && list === "cellXfs") codes.push(custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
    },
  });
  return codes;
}

export async function readWorkbook(archive: ZipArchive): Promise<Workbook> {
  const main = (await linksOf(archive, "")).find((link) => link.kind === "officeDocument")?.path;
  if (!main || !/workbook\d*\.xml$/i.test(main)) {
    throw badValue(
      "The file is a zip archive of several files, and not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.",
    );
  }
  const links = await linksOf(archive, main);
  const sheets: Sheet[] = [];
  let countsFrom1904 = false;
  let awaitsCalculation = false;
  await visitXml(archive, main, {
    open(tag, attributes) {
      const { name = "", state = "visible", date1904, fullCalcOnLoad } = attributes;
      if (tag === "workbookPr") countsFrom1904 ||= isTrue(date1904);
      if (tag === "calcPr") awaitsCalculation = isTrue(fullCalcOnLoad);
      if (tag !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const link = links.find((candidate) => candidate.id === id);
      if (link?.kind === "worksheet") sheets.push({ name, path: link.path, isHidden: state !== "visible" });
    },
  });
  const [strings, styles] = ["sharedStrings", "styles"].map(
    (kind) => links.find((link) => link.kind === kind && archive.sizeOf(link.path))?.path,
  );
  const codes = styles ? await readFormatCodes(archive, styles) : [];
  const formats = codes.map((code) => numberFormat(code, countsFrom1904));
  return { archive, sheets, formats, awaitsCalculation, strings: strings ? await readStrings(archive, strings) : [] };
}

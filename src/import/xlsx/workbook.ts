import { posix } from "node:path";
import { badValue } from "../../types/errors.ts";
import { CellText } from "./cell-text.ts";
import { builtInFormat, type NumberFormat, numberFormat } from "./number-format.ts";
import type { XmlArchive } from "./xml-archive.ts";

export interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

/** What the sheets of a workbook share. */
export interface Workbook {
  readonly archive: XmlArchive;
  readonly sheets: readonly Sheet[];
  readonly strings: readonly string[];
  /** By a cell's style number. */
  readonly formats: readonly NumberFormat[];
}

interface Link {
  readonly id: string | undefined;
  readonly kind: string;
  readonly path: string;
}

/** The parts that a part refers to. The archive itself is the part with the empty name. */
async function linksOf(archive: XmlArchive, part: string): Promise<Link[]> {
  const folder = posix.dirname(part);
  const list = posix.join(folder, "_rels", `${posix.basename(part)}.rels`);
  const links: Link[] = [];
  if (!archive.has(list)) return links;
  await archive.visit(list, {
    open(_, { Id, Type, Target }) {
      if (Type && Target)
        links.push({ id: Id, kind: posix.basename(Type), path: posix.resolve("/", folder, Target).slice(1) });
    },
  });
  return links;
}

async function readStrings(archive: XmlArchive, path: string): Promise<string[]> {
  const strings: string[] = [];
  const text = new CellText();
  await archive.visit(path, {
    open: (tag) => text.open(tag),
    text: (piece) => text.text(piece),
    close: (tag) => (tag === "si" ? strings.push(text.take()) : text.close(tag)),
  });
  return strings;
}

async function readFormatCodes(archive: XmlArchive, path: string): Promise<string[]> {
  const custom = new Map<string, string>();
  const codes: string[] = [];
  let list = "";
  await archive.visit(path, {
    open(tag, { numFmtId = "0", formatCode = "" }) {
      if (["numFmts", "cellStyleXfs", "cellXfs", "dxfs"].includes(tag)) list = tag;
      if (tag === "numFmt" && list === "numFmts") custom.set(numFmtId, formatCode);
      if (tag === "xf" && list === "cellXfs") codes.push(custom.get(numFmtId) ?? builtInFormat(Number(numFmtId)));
    },
  });
  return codes;
}

export async function readWorkbook(archive: XmlArchive): Promise<Workbook> {
  const main = (await linksOf(archive, "")).find((link) => link.kind === "officeDocument")?.path;
  if (!main?.endsWith("workbook.xml")) {
    throw badValue("The file is a zip archive, but not an .xlsx workbook. Unpack it, or save it as .xlsx or CSV.");
  }
  const links = await linksOf(archive, main);
  const sheets: Sheet[] = [];
  let countsFrom1904 = false;
  await archive.visit(main, {
    open(tag, attributes) {
      const { name = "", state = "visible", date1904 } = attributes;
      if (tag === "workbookPr") countsFrom1904 ||= date1904 === "1" || date1904 === "true";
      if (tag !== "sheet") return;
      const id = Object.entries(attributes).find(([key]) => key.endsWith(":id"))?.[1];
      const link = links.find((candidate) => candidate.id === id);
      if (link?.kind === "worksheet") sheets.push({ name, path: link.path, isHidden: state !== "visible" });
    },
  });
  const [strings, styles] = ["sharedStrings", "styles"].map(
    (kind) => links.find((link) => link.kind === kind && archive.has(link.path))?.path,
  );
  const codes = styles ? await readFormatCodes(archive, styles) : [];
  const formats = codes.map((code) => numberFormat(code, countsFrom1904));
  return { archive, sheets, formats, strings: strings ? await readStrings(archive, strings) : [] };
}

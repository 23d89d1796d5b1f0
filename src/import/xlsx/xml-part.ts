import { StringDecoder } from "node:string_decoder";
import { SaxesParser } from "saxes";
import type { ZipArchive } from "../input/zip-archive.ts";
import { damaged } from "../source-table.ts";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Tags are named without their prefix, which differs from one program to the next. */
export interface XmlVisitor {
  open?(tag: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

/** XML Schema spells a boolean in two ways. */
export const isTrue = (text: string | undefined): boolean => text === "1" || text === "true";

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** Shows a workbook's part to `visitor`, pausing after each chunk to yield the share that has been read. */
export async function* scanXml(archive: ZipArchive, path: string, visitor: XmlVisitor): AsyncGenerator<number> {
  const parser = new SaxesParser({ position: false });
  parser.on("opentag", (tag) => visitor.open?.(localName(tag.name), tag.attributes as Attributes));
  parser.on("text", (text) => visitor.text?.(text));
  parser.on("cdata", (text) => visitor.text?.(text));
  parser.on("closetag", (tag) => visitor.close?.(localName(tag.name)));
  const decoder = new StringDecoder("utf8");
  let read = 0;
  try {
    for await (const chunk of archive.chunks(path)) {
      parser.write(decoder.write(chunk));
      read += chunk.length;
      yield read / (archive.sizeOf(path) ?? read);
    }
    parser.close();
  } catch (error) {
    throw damaged("workbook", error);
  }
}

export async function visitXml(archive: ZipArchive, path: string, visitor: XmlVisitor): Promise<void> {
  for await (const _ of scanXml(archive, path, visitor));
}

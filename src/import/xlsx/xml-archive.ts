import { StringDecoder } from "node:string_decoder";
import { SaxesParser } from "saxes";
import yauzl from "yauzl";
import { badValue } from "../../types/errors.ts";
import type { InputFile } from "../input/input-file.ts";
import { damaged } from "../source-table.ts";

export type Attributes = Readonly<Record<string, string | undefined>>;

/** Tags are named without their prefix, which differs from one program to the next. */
export interface XmlVisitor {
  open?(tag: string, attributes: Attributes): void;
  text?(text: string): void;
  close?(tag: string): void;
}

const localName = (name: string): string => name.slice(name.indexOf(":") + 1);

/** A zip file of XML parts, each read as a stream. */
export class XmlArchive {
  private readonly zip: yauzl.ZipFile;
  private readonly entries: ReadonlyMap<string, yauzl.Entry>;

  private constructor(zip: yauzl.ZipFile, entries: ReadonlyMap<string, yauzl.Entry>) {
    this.zip = zip;
    this.entries = entries;
  }

  /** The archive needs no closing: it only borrows the input's descriptor. */
  static async open(input: InputFile): Promise<XmlArchive> {
    try {
      const zip = await yauzl.fromFdPromise(input.handle.fd, { autoClose: false });
      const entries = new Map<string, yauzl.Entry>();
      for await (const entry of zip.eachEntry()) entries.set(entry.fileName.toLowerCase(), entry);
      return new XmlArchive(zip, entries);
    } catch (error) {
      throw damaged("workbook", error);
    }
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  /** Shows a part to `visitor`, pausing after each chunk to yield the share that has been read. */
  async *scan(path: string, visitor: XmlVisitor): AsyncGenerator<number> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw badValue(`The workbook lacks its part ${path}. Save it again.`);
    const parser = new SaxesParser({ position: false });
    parser.on("opentag", (tag) => visitor.open?.(localName(tag.name), tag.attributes as Attributes));
    parser.on("text", (text) => visitor.text?.(text));
    parser.on("cdata", (text) => visitor.text?.(text));
    parser.on("closetag", (tag) => visitor.close?.(localName(tag.name)));
    const decoder = new StringDecoder("utf8");
    let read = 0;
    try {
      for await (const chunk of await this.zip.openReadStreamPromise(entry)) {
        parser.write(decoder.write(chunk));
        read += chunk.length;
        yield read / entry.uncompressedSize;
      }
      parser.close();
    } catch (error) {
      throw damaged("workbook", error);
    }
  }

  async visit(path: string, visitor: XmlVisitor): Promise<void> {
    for await (const _ of this.scan(path, visitor));
  }
}

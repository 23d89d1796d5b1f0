import yauzl from "yauzl";
import { badValue } from "../../types/errors.ts";
import { damaged } from "../source-table.ts";
import type { InputFile } from "./input-file.ts";

/** Folders, and what macOS adds to an archive. */
const NOT_CONTENT = /\/$|^__MACOSX\/|(^|\/)\.DS_Store$/;

/** A zip file, whose parts are found without regard to case. It needs no closing: it only borrows a descriptor. */
export class ZipArchive {
  private readonly zip: yauzl.ZipFile;
  private readonly entries: ReadonlyMap<string, yauzl.Entry>;

  private constructor(zip: yauzl.ZipFile, entries: ReadonlyMap<string, yauzl.Entry>) {
    this.zip = zip;
    this.entries = entries;
  }

  static async open(input: InputFile): Promise<ZipArchive> {
    try {
      const zip = await yauzl.fromFdPromise(input.handle.fd, { autoClose: false });
      const entries = new Map<string, yauzl.Entry>();
      for await (const entry of zip.eachEntry()) {
        if (!NOT_CONTENT.test(entry.fileName)) entries.set(entry.fileName.toLowerCase(), entry);
      }
      return new ZipArchive(zip, entries);
    } catch (error) {
      throw damaged("workbook or zip file", error);
    }
  }

  /** In lower case. */
  paths(): string[] {
    return [...this.entries.keys()];
  }

  /** A part's unpacked size, if the archive has it. */
  sizeOf(path: string): number | undefined {
    return this.entries.get(path.toLowerCase())?.uncompressedSize;
  }

  async *chunks(path: string): AsyncGenerator<Buffer> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw badValue(`The workbook lacks its part ${path}. Save it again.`);
    if (entry.isEncrypted()) throw badValue("The zip file has a password. Unpack it first.");
    try {
      yield* await this.zip.openReadStreamPromise(entry);
    } catch (error) {
      throw damaged("workbook or zip file", error);
    }
  }
}

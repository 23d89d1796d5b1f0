import type { ColumnMetaData, Compressors, DecodedArray, PageHeader, SchemaTree } from "hyparquet";
import { parquetHeader, readPage } from "hyparquet/src/column.js";
import { convert } from "hyparquet/src/convert.js";
import { compressors as codecs, decompressLz4Raw } from "hyparquet-compressors";
import type { InputFile } from "../input/input-file.ts";
import { PARSERS } from "./leaf-decoder.ts";

/** Enough for a page's header, unless its statistics hold long values. */
const HEADER_BYTES = 1024;

const compressors: Compressors = {
  ...codecs,
  // The library fails on an empty LZ4 block, which a column of nulls has.
  LZ4_RAW: (bytes, length) => (length === 0 ? new Uint8Array() : decompressLz4Raw(bytes, length)),
};

/**
 * Reads one leaf column of one row group a page at a time. The library's own readers decode the whole group, so this
 * uses its inner modules, and package.json pins its version.
 */
export class LeafReader {
  /** The leaf's key among the columns that the library assembles. */
  readonly key: string;
  private readonly input: InputFile;
  private readonly decoder: Parameters<typeof convert>[1];
  private readonly end: number;
  private at: number;
  private dictionary: DecodedArray | undefined;
  private rows: unknown[] = [];

  /** `schemaPath` leads from the schema's root to the leaf. */
  constructor(input: InputFile, chunk: ColumnMetaData, schemaPath: SchemaTree[]) {
    const { element, path: pathInSchema } = schemaPath[schemaPath.length - 1];
    const { type, codec } = chunk;
    this.key = pathInSchema.join(".");
    this.input = input;
    this.decoder = { pathInSchema, type, element, schemaPath, codec, compressors, parsers: PARSERS, utf8: false };
    this.at = Number(chunk.dictionary_page_offset || chunk.data_page_offset);
    this.end = this.at + Number(chunk.total_compressed_size);
  }

  /** The leaf's part of the next `count` rows. */
  async take(count: number): Promise<unknown[]> {
    // A row of lists may go on in the next page, so it is whole only once another has started.
    while (this.rows.length <= count && this.at < this.end) await this.readNextPage();
    if (this.rows.length < count) throw new Error("a column ends early");
    return this.rows.splice(0, count);
  }

  private async next(length: number): Promise<{ view: DataView; offset: number }> {
    return { view: new DataView((await this.input.slice(this.at, this.at + length)).buffer), offset: 0 };
  }

  private async readHeader(): Promise<PageHeader> {
    for (let length = HEADER_BYTES; ; length *= 16) {
      const reader = await this.next(length);
      const isAllThereIs = this.at + length >= this.end;
      try {
        const header = parquetHeader(reader);
        if (reader.offset >= length && !isAllThereIs) continue;
        this.at += reader.offset;
        return header;
      } catch (error) {
        if (isAllThereIs) throw error;
      }
    }
  }

  private async readNextPage(): Promise<void> {
    const header = await this.readHeader();
    const length = header.compressed_page_size;
    if (!(length >= 0)) throw new Error("a page has no size");
    const reader = await this.next(length);
    this.at += length;
    if ((header.data_page_header ?? header.data_page_header_v2)?.num_values === 0) return;
    const { data = [] } = readPage(reader, header, this.decoder, this.dictionary, this.rows, 0);
    if (header.type === "DICTIONARY_PAGE") this.dictionary = convert(data, this.decoder);
    else if (data !== this.rows) this.rows = this.rows.concat(Array.from<unknown>(data));
  }
}

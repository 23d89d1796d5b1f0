import {
  type AsyncBuffer,
  type Compressors,
  type FileMetaData,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
} from "hyparquet";
import { compressors as codecs, decompressLz4Raw } from "hyparquet-compressors";
import { fromJson } from "../../types/from-json.ts";
import { TypeInference } from "../../types/infer-type.ts";
import type { InputFile } from "../input/input-file.ts";
import { damaged, type SourceColumn, type SourceRow, type SourceTable } from "../source-table.ts";
import { columnDecoder, decodeNullable } from "./column-decoder.ts";
import { type Decoder, PARSERS } from "./leaf-decoder.ts";

const BATCH_ROWS = 1000;

const compressors: Compressors = {
  ...codecs,
  // The library fails on an empty LZ4 block, which a column of nulls has.
  LZ4_RAW: (bytes, length) => (length === 0 ? new Uint8Array() : decompressLz4Raw(bytes, length)),
};

interface ParquetColumn {
  readonly name: string;
  readonly decoder: Decoder;
}

const bufferOf = (input: InputFile): AsyncBuffer => ({
  byteLength: input.size,
  slice: async (start, end = input.size) => (await input.slice(start, end)).buffer,
});

/** Holds one row group at a time. */
async function* parquetRows(
  input: InputFile,
  metadata: FileMetaData,
  columns: readonly ParquetColumn[],
): AsyncGenerator<SourceRow[]> {
  const names = columns.map(({ name }) => name);
  const reading = { file: bufferOf(input), metadata, columns: names, compressors, parsers: PARSERS, utf8: false };
  let rowStart = 0;
  try {
    for (const group of metadata.row_groups) {
      const rowEnd = rowStart + Number(group.num_rows);
      let rows: unknown[][] = [];
      await parquetRead({
        ...reading,
        rowStart,
        rowEnd,
        onComplete: (read) => {
          rows = read;
        },
      });
      for (let at = 0; at < rows.length; at += BATCH_ROWS) {
        input.report((rowStart + at) / Number(metadata.num_rows));
        yield rows.slice(at, at + BATCH_ROWS).map((row, i) => ({
          line: rowStart + at + i + 1,
          cells: columns.map(({ decoder }, index) => decodeNullable(decoder, row[index])),
        }));
      }
      rowStart = rowEnd;
    }
  } catch (error) {
    throw damaged("Parquet file", error);
  }
}

/** Types come from the file's schema. Only JSON and very wide integers need a look at their values. */
export async function readParquet(input: InputFile): Promise<SourceTable> {
  const metadata = await parquetMetadataAsync(bufferOf(input)).catch((error: unknown) => {
    throw damaged("Parquet file", error);
  });
  const stored = parquetSchema(metadata).children.map((tree) => ({
    name: tree.element.name,
    decoder: columnDecoder(tree),
  }));
  const columns: SourceColumn[] = [];
  for (const [index, column] of stored.entries()) {
    let inferred = column.decoder.type;
    if (column.decoder.isLoose) {
      const inference = new TypeInference();
      for await (const batch of parquetRows(input, metadata, [column]))
        for (const row of batch) inference.add(row.cells[0]);
      inferred = inference.type();
    }
    columns.push({
      name: column.name,
      index,
      reader: (type = inferred) => ({ type, read: (cell) => fromJson(cell, type) }),
    });
  }
  return {
    columns,
    rowCount: Number(metadata.num_rows),
    rows: () => parquetRows(input, metadata, stored),
    place: (line) => `row ${line}`,
  };
}

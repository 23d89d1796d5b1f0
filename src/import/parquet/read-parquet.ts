import { isUtf8 } from "node:buffer";
import { type FileMetaData, parquetMetadataAsync, parquetSchema, type SchemaTree } from "hyparquet";
import { assembleNested } from "hyparquet/src/assemble.js";
import type { DataType } from "../../types/data-type.ts";
import { fromJson } from "../../types/from-json.ts";
import { TypeInference } from "../../types/infer-type.ts";
import type { Value } from "../../types/value.ts";
import type { InputFile } from "../input/input-file.ts";
import { type CellReader, damaged, type SourceColumn, type SourceRow, type SourceTable } from "../source-table.ts";
import { decodeNullable, type FieldDecoder, fieldDecoders } from "./column-decoder.ts";
import { PARSERS } from "./leaf-decoder.ts";
import { LeafReader } from "./leaf-reader.ts";
import { pandasIndex } from "./pandas-index.ts";

const BATCH_ROWS = 1000;

/** The way down to each leaf, in the order in which a row group stores them. */
const leafPaths = (tree: SchemaTree): SchemaTree[][] =>
  tree.children.length === 0 ? [[tree]] : tree.children.flatMap(leafPaths).map((path) => [tree, ...path]);

async function takeValues(tree: SchemaTree, leaves: readonly LeafReader[], count: number): Promise<unknown[]> {
  const parts = new Map<string, unknown[]>();
  for (const leaf of leaves) parts.set(leaf.key, await leaf.take(count));
  assembleNested(parts, tree, PARSERS);
  return parts.get(tree.element.name) ?? [];
}

async function* parquetRows(
  input: InputFile,
  metadata: FileMetaData,
  fields: readonly FieldDecoder[],
): AsyncGenerator<SourceRow[]> {
  const root = parquetSchema(metadata);
  const paths = leafPaths(root);
  const trees = fields.map(({ key }) => root.children.find((child) => child.element.name === key));
  let done = 0;
  try {
    for (const group of metadata.row_groups) {
      const leaves = trees.map((tree) =>
        group.columns.flatMap(({ meta_data: chunk }, i) =>
          chunk && paths[i][1] === tree ? new LeafReader(input, chunk, paths[i]) : [],
        ),
      );
      for (const end = done + Number(group.num_rows); done < end; ) {
        const positions = Array.from({ length: Math.min(BATCH_ROWS, end - done) }, (_, i) => done + i);
        const columns: unknown[][] = [];
        for (const [i, tree] of trees.entries())
          columns.push(tree ? await takeValues(tree, leaves[i], positions.length) : positions);
        yield positions.map((position, row) => ({
          line: position + 1,
          cells: fields.map((field, i) => decodeNullable(field, columns[i][row])),
        }));
        done += positions.length;
        input.report(done / Number(metadata.num_rows));
      }
    }
  } catch (error) {
    throw damaged("Parquet file", error);
  }
}

/** Impala and old Hive store text as plain bytes, so bytes may be declared STRING. */
function cellReader(type: DataType): CellReader {
  const isText = (cell: Value): cell is Uint8Array => cell instanceof Uint8Array && isUtf8(cell);
  if (type.kind !== "string") return { type, read: (cell) => fromJson(cell, type) };
  return { type, read: (cell) => (isText(cell) ? Buffer.from(cell).toString() : fromJson(cell, type)) };
}

async function inferredType(rows: AsyncIterable<SourceRow[]>): Promise<DataType> {
  const inference = new TypeInference();
  for await (const batch of rows) for (const { cells } of batch) inference.add(cells[0]);
  return inference.type();
}

/** Types come from the file's schema. Only JSON and very wide integers need a look at their values. */
export async function readParquet(input: InputFile): Promise<SourceTable> {
  const slice = async (start: number, end = input.size): Promise<ArrayBuffer> => (await input.slice(start, end)).buffer;
  const metadata = await parquetMetadataAsync({ byteLength: input.size, slice }).catch((error: unknown) => {
    throw damaged("Parquet file", error);
  });
  const stored = fieldDecoders(parquetSchema(metadata));
  const ids = pandasIndex(metadata);
  const fields = ids && !stored.some(({ name }) => name === ids.name) ? [ids, ...stored] : stored;
  const columns: SourceColumn[] = [];
  for (const [index, field] of fields.entries()) {
    const type = field.isLoose ? await inferredType(parquetRows(input, metadata, [field])) : field.type;
    columns.push({ name: field.name, index, reader: (declared) => cellReader(declared ?? type) });
  }
  return {
    columns,
    rowCount: Number(metadata.num_rows),
    rows: () => parquetRows(input, metadata, fields),
    place: (line) => `row ${line}`,
  };
}

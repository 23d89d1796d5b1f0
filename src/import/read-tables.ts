import { Readable } from "node:stream";
import type { Field } from "../types/data-type.ts";
import { badValue } from "../types/errors.ts";
import { readCsv } from "./csv/read-csv.ts";
import { binaryFormat, isZip, textFormat } from "./input/detect-format.ts";
import type { InputFile } from "./input/input-file.ts";
import { openText } from "./input/text-file.ts";
import type { ZipArchive } from "./input/zip-archive.ts";
import { readJson } from "./json/read-json.ts";
import type { ReadOptions } from "./options.ts";
import type { SourceTable } from "./source-table.ts";

/** The libraries for zip and Parquet are loaded only when needed, so that no other file waits for them. */
async function openZip(input: InputFile): Promise<ZipArchive> {
  await input.unpack();
  return (await import("./input/zip-archive.ts")).ZipArchive.open(input);
}

/** Takes a data file out of a zip archive that holds nothing else. Gives its name, if it did. */
async function unzipLoneFile(input: InputFile): Promise<string | undefined> {
  if (!isZip(await input.head())) return undefined;
  const archive = await openZip(input);
  const [path, ...others] = archive.paths();
  if (path === undefined || others.length > 0) return undefined;
  await input.replace(archive.chunks(path));
  return path;
}

/** Finds a file's format, and makes the first pass over each table in it. `expected` are any columns known already. */
export async function readTables(
  input: InputFile,
  path: string,
  expected: readonly Field[],
  options: ReadOptions,
): Promise<SourceTable[]> {
  const name = (await unzipLoneFile(input)) ?? path;
  const known = options.format ?? binaryFormat(await input.head());
  if (known === "xlsx") return (await import("./xlsx/read-xlsx.ts")).readXlsx(input, await openZip(input), options);
  if (known === "parquet") {
    await input.unpack();
    return [await (await import("./parquet/read-parquet.ts")).readParquet(input)];
  }
  const text = await openText(input, options);
  if (text.sample.trim() === "" && text.isWhole) {
    if (expected.length === 0) throw badValue("The file is empty.");
    return [{ columns: [], rowCount: 0, rows: () => Readable.from([]), place: (line) => `line ${line}` }];
  }
  const format = known ?? textFormat(name, text.sample);
  if (format === "json" || format === "jsonl") return readJson(text, format, expected, options);
  return [await readCsv(text, format === "tsv" ? "\t" : ",", options)];
}

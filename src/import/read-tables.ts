import { Readable } from "node:stream";
import type { Field } from "../types/data-type.ts";
import { badValue } from "../types/errors.ts";
import { readCsv } from "./csv/read-csv.ts";
import { binaryFormat, textFormat } from "./input/detect-format.ts";
import type { InputFile } from "./input/input-file.ts";
import { openText } from "./input/text-file.ts";
import { readJson } from "./json/read-json.ts";
import type { ReadOptions } from "./options.ts";
import type { SourceTable } from "./source-table.ts";

/** Finds a file's format, and makes the first pass over each table in it. `expected` are any columns known already. */
export async function readTables(
  input: InputFile,
  path: string,
  expected: readonly Field[],
  options: ReadOptions,
): Promise<SourceTable[]> {
  const known = options.format ?? binaryFormat(await input.head());
  if (known === "xlsx" || known === "parquet") {
    await input.unpack();
    // Loaded only here, so that no other command waits for their libraries.
    if (known === "xlsx") return (await import("./xlsx/read-xlsx.ts")).readXlsx(input, options);
    return [await (await import("./parquet/read-parquet.ts")).readParquet(input)];
  }
  const text = await openText(input, options);
  if (text.sample.trim() === "" && text.isWhole) {
    if (expected.length === 0) throw badValue("The file is empty.");
    return [{ columns: [], rowCount: 0, rows: () => Readable.from([]), place: (line) => `line ${line}` }];
  }
  const format = known ?? textFormat(path, text.sample);
  if (format === "json" || format === "jsonl") return readJson(text, format, expected, options);
  return [await readCsv(text, format === "tsv" ? "\t" : ",", options)];
}

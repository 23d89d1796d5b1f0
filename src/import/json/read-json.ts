import type { Field } from "../../types/data-type.ts";
import { badTransform, quoted } from "../../types/errors.ts";
import { unknownName } from "../../types/names.ts";
import type { TextFile } from "../input/text-file.ts";
import type { ReadOptions } from "../options.ts";
import type { SourceTable } from "../source-table.ts";
import { findTables, type JsonPath } from "./json-layout.ts";
import { keys, type Member, members, nextCode, OPEN_ARRAY, OPEN_OBJECT, sequence, skip } from "./json-members.ts";
import { JsonStream } from "./json-stream.ts";
import { jsonTable } from "./json-table.ts";
import { columnsAsRows, isPandasColumns, namedRows, SPLIT_START, TABLE_START } from "./pandas-layouts.ts";

/** The members of the array or object at `path` within the next value. */
async function* membersAt(json: JsonStream, path: JsonPath): AsyncGenerator<Member[]> {
  const code = await nextCode(json);
  if (code !== OPEN_OBJECT && (code !== OPEN_ARRAY || path.length > 0)) {
    const wanted = path.length > 0 ? `an object with the key ${quoted(path[0])}` : "an array or object of rows";
    throw badTransform(`line ${json.line()}: Expected ${wanted} here. Check --json-path.`);
  }
  if (path.length === 0) return yield* members(json);
  const seen: string[] = [];
  let isFound = false;
  for await (const key of keys(json)) {
    // A key may hold dots of its own.
    const steps = path.findIndex((_, i) => path.slice(0, i + 1).join(".") === key) + 1;
    if (steps > 0) yield* membersAt(json, path.slice(steps));
    else await skip(json);
    isFound ||= steps > 0;
    if (seen.length < 100) seen.push(key);
  }
  if (!isFound) throw badTransform(`--json-path: ${unknownName("key", path[0], seen)}`);
}

/** Pages of an API are often saved one after another, so the path is followed in each. */
async function* rowsAt(text: TextFile, path: JsonPath): AsyncGenerator<Member[]> {
  const json = new JsonStream(text.chunks());
  while ((await nextCode(json)) >= 0) yield* membersAt(json, path);
}

/** The rows at a path that was found rather than given, where they may be laid out as pandas does. */
async function foundTable(text: TextFile, path: JsonPath, options: ReadOptions): Promise<SourceTable> {
  const stored = (): AsyncGenerator<Member[]> => rowsAt(text, path);
  if (path.join() === "data" && SPLIT_START.test(text.sample))
    return jsonTable(() => namedRows(rowsAt(text, ["columns"]), stored()), options);
  return jsonTable((await isPandasColumns(stored())) ? () => columnsAsRows(stored()) : stored, options);
}

export async function readJson(
  text: TextFile,
  format: "json" | "jsonl",
  expected: readonly Field[],
  options: ReadOptions,
): Promise<SourceTable[]> {
  const { jsonPath } = options;
  if (jsonPath !== undefined) {
    const path = jsonPath
      .replace(/^\$?\.|^\$$/, "")
      .split(".")
      .filter(Boolean);
    return [await jsonTable(() => rowsAt(text, path), options)];
  }
  const found = await findTables(new JsonStream(text.chunks()), format === "jsonl", expected);
  const paths = TABLE_START.test(text.sample) ? found.filter(([key]) => key !== "schema") : found;
  if (paths.length === 0) return [await jsonTable(() => sequence(new JsonStream(text.chunks())), options)];

  const tables: SourceTable[] = [];
  for (const path of paths) tables.push({ ...(await foundTable(text, path, options)), part: path.join(".") });
  if (paths[0].length > 0) {
    const parts = paths.map((path) => quoted(path.join("."))).join(", ");
    options.onNote?.(
      `Read the rows under ${parts}. Choose others with --json-path, or pass --input-format jsonl for one row.`,
    );
  }
  return tables;
}

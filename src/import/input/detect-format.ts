import { basename, extname } from "node:path";
import { badValue } from "../../types/errors.ts";
import type { Format } from "../options.ts";

const EXTENSIONS: Readonly<Record<string, Format>> = {
  ".csv": "csv",
  ".tsv": "tsv",
  ".tab": "tsv",
  ".json": "json",
  ".geojson": "json",
  ".jsonl": "jsonl",
  ".ndjson": "jsonl",
};

/** Files that people take for data files, by their first bytes. */
const UNREADABLE: readonly (readonly [RegExp, string])[] = [
  [/^\xd0\xcf.\xe0/s, "an old .xls workbook, or one with a password. Save it as .xlsx without a password"],
  [/^SQLite format 3/, "a SQLite database. Serve it as it is, with `reshapeql serve`"],
  [/^(BZh\d1AY|\xfd7zXZ|\(\xb5\/\xfd|7z\xbc\xaf|Rar!)/, "compressed, but not with gzip or zip. Unpack it first"],
  [/^.{257}ustar/s, "a tar archive. Unpack it first"],
  [/^ARROW1/, "an Arrow file. Save it as Parquet"],
  [/^%PDF-/, "a PDF document. Export the table as CSV"],
  [/^(\xef\xbb\xbf)?\s*<(\?xml|!doctype|html|table)/i, "HTML or XML. Export the table as CSV or .xlsx"],
];

const JSON_START = /^\s*(```\w*\s*|\/\/.*\s*)*(\{\s*["}]|\[\s*([[\]{"]|(-?\d[\d.]*|true|false|null)\s*[,\]]))/;

const unpackedName = (path: string): string => basename(path).replace(/\.(gz|gzip|zip)$/i, "");

/** `sales` for `exports/sales.csv.gz`. */
export const fileStem = (path: string): string => basename(unpackedName(path), extname(unpackedName(path)));

export const isZip = (head: Buffer): boolean => head.toString("latin1", 0, 4) === "PK\x03\x04";

/** The format of a file that is not text. Its content decides, whatever its name. */
export function binaryFormat(head: Buffer): "xlsx" | "parquet" | undefined {
  const start = head.toString("latin1", 0, 512);
  if (isZip(head)) return "xlsx";
  if (start.startsWith("PAR1\x15")) return "parquet";
  const unreadable = UNREADABLE.find(([signature]) => signature.test(start));
  if (unreadable) throw badValue(`The file is ${unreadable[1]}.`);
  return undefined;
}

export function textFormat(path: string, sample: string): Format {
  const named: Format | undefined = EXTENSIONS[extname(unpackedName(path)).toLowerCase()];
  if (named === "jsonl") return named;
  // A name ending in .json vouches for JSON that starts badly, so that the message is about JSON.
  const isJson = JSON_START.test(sample) || (named === "json" && /^\s*[[{/]/.test(sample));
  if (isJson) return "json";
  return named === "json" && !/^.*[,;\t].*[\r\n]/.test(sample) ? named : named === "tsv" ? named : "csv";
}

import { isUtf8 } from "node:buffer";
import { badValue } from "../../types/errors.ts";
import type { ReadOptions } from "../options.ts";
import type { InputFile } from "./input-file.ts";

/** UTF-8's spelling of common letters and punctuation, which Western text does not hold by chance. */
const UTF8_SEQUENCE = /[\xc2-\xc5\xd0\xd1][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf]/;
const NOT_IN_1252 = /[\x81\x8d\x8f\x90\x9d]/;

/** The encoding that a byte-order mark, or the zero bytes of UTF-16, give away. */
export function markedEncoding(head: Buffer): string | undefined {
  const start = head.toString("hex", 0, 4);
  if (start === "fffe0000" || start === "0000feff") throw badValue("The file is UTF-32. Save it as UTF-8.");
  if (/^fffe|^((?!00)..00){2}/.test(start)) return "utf-16le";
  if (/^feff|^(00(?!00)..){2}/.test(start)) return "utf-16be";
  return start.startsWith("efbbbf") ? "utf-8" : undefined;
}

/** The content in pieces that never end inside a UTF-8 character. */
async function* wholeCharacters(input: InputFile): AsyncGenerator<Buffer> {
  let rest: Buffer = Buffer.alloc(0);
  for await (const chunk of input.chunks()) {
    const bytes = rest.length > 0 ? Buffer.concat([rest, chunk]) : chunk;
    const tail = Math.max(0, bytes.length - 3);
    const lead = bytes.subarray(tail).findLastIndex((byte) => byte >= 0xc0);
    const end = lead < 0 ? bytes.length : tail + lead;
    yield bytes.subarray(0, end);
    rest = bytes.subarray(end);
  }
  yield rest;
}

async function isAllUtf8(input: InputFile): Promise<boolean> {
  for await (const bytes of wholeCharacters(input)) if (!isUtf8(bytes)) return false;
  return true;
}

async function firstBadLine(input: InputFile): Promise<number> {
  let line = 1;
  for await (const bytes of wholeCharacters(input)) {
    const lines = bytes.toString("latin1").split("\n");
    if (!isUtf8(bytes)) return line + lines.findIndex((text) => !isUtf8(Buffer.from(text, "latin1")));
    line += lines.length - 1;
  }
  return line;
}

/** Western text has an accent here and there. Other scripts fill whole words with high bytes. */
async function looksWestern(input: InputFile): Promise<boolean> {
  let high = 0;
  let inWords = 0;
  for await (const bytes of wholeCharacters(input)) {
    const text = bytes.toString("latin1");
    if (UTF8_SEQUENCE.test(text) || NOT_IN_1252.test(text)) return false;
    for (const [run] of text.matchAll(/[\x80-\xff]+/g)) {
      high += run.length;
      if (run.length > 3) inWords += run.length;
    }
  }
  return inWords * 10 < high;
}

/** Checks the whole file, since the first accent may come late. `known` is an encoding marked or given. */
export async function detectEncoding(
  input: InputFile,
  known: string | undefined,
  options: ReadOptions,
): Promise<string> {
  if (known !== undefined && known !== "utf-8") return known;
  if (await isAllUtf8(input)) return "utf-8";
  if (known === undefined && (await looksWestern(input))) {
    options.onNote?.("The file is not UTF-8, and was read as Windows-1252. If letters look wrong, pass --encoding.");
    return "windows-1252";
  }
  throw badValue(
    `line ${await firstBadLine(input)}: The text is not UTF-8. If the whole file has another encoding, name it with ` +
      "--encoding (such as windows-1251, shift_jis, gbk or euc-kr). If it mixes two, retype that line.",
  );
}

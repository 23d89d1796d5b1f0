import { isAscii, isUtf8 } from "node:buffer";
import { badValue, quoted } from "../../types/errors.ts";
import type { ReadOptions } from "../options.ts";
import { type CodePageFit, rankCodePages } from "./code-pages.ts";
import type { InputFile } from "./input-file.ts";

/** UTF-8's spelling of accents, Cyrillic and punctuation, between bytes that show it to be no chance pair of letters. */
const UTF8_SEQUENCE = /(?<![\x80-\xff])(?:[\xc2-\xc5\xd0\xd1][\x80-\xbf]|\xe2[\x80-\x84][\x80-\xbf])+(?![\x80-\xff])/;
const WORDS_TRIED = 1000;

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

/** The first different words that are not ASCII, or none if some of the text is UTF-8 after all. */
async function foreignWords(input: InputFile): Promise<Buffer[]> {
  const words = new Map<string, Buffer>();
  for await (const bytes of input.chunks()) {
    const text = bytes.toString("latin1");
    if (UTF8_SEQUENCE.test(text)) return [];
    if (words.size >= WORDS_TRIED || isAscii(bytes)) continue;
    for (const [word] of text.matchAll(/[a-z\x80-\xff]{1,40}/gi)) {
      if (words.size < WORDS_TRIED && /[\x80-\xff]/.test(word)) words.set(word, Buffer.from(word, "latin1"));
    }
  }
  return [...words.values()];
}

/** The code page in which the words read as one language, unless another reads them as well and differently. */
function clearWinner([best, ...others]: readonly CodePageFit[]): CodePageFit | undefined {
  if (best.encoding === "windows-1252") return best.share >= 0.5 ? best : undefined;
  const isRival = ({ share, words }: CodePageFit): boolean =>
    share === best.share && words.join() !== best.words.join();
  return best.share >= 0.8 && !others.some(isRival) ? best : undefined;
}

/** Checks the whole file, since the first accent may come late. `known` is an encoding marked or given. */
export async function detectEncoding(
  input: InputFile,
  known: string | undefined,
  options: ReadOptions,
): Promise<string> {
  if (known !== undefined && known !== "utf-8") return known;
  if (await isAllUtf8(input)) return "utf-8";
  const words = known === undefined ? await foreignWords(input) : [];
  const fit = words.length > 0 ? clearWinner(rankCodePages(words)) : undefined;
  if (fit) {
    const examples = fit.words.slice(0, 3).map(quoted).join(", ");
    options.onNote?.(
      `The text is not UTF-8, and was read as ${fit.encoding}: ${examples}. If that is wrong, pass --encoding.`,
    );
    return fit.encoding;
  }
  throw badValue(
    `line ${await firstBadLine(input)}: The text is not UTF-8. If the whole file has another encoding, name it with ` +
      "--encoding (such as windows-1250, windows-1254, shift_jis, gbk or euc-kr). If it mixes two, retype that line.",
  );
}

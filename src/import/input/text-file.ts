import { StringDecoder } from "node:string_decoder";
import { badTransform, badValue, quoted } from "../../types/errors.ts";
import type { ReadOptions } from "../options.ts";
import { detectEncoding, markedEncoding } from "./detect-encoding.ts";
import type { InputFile } from "./input-file.ts";

const SAMPLE_LENGTH = 128 * 1024;

export interface TextFile {
  /** The start of the text. */
  readonly sample: string;
  /** The sample is all that there is. */
  readonly isWhole: boolean;
  /** The text from its start, without a byte-order mark. */
  chunks(): AsyncGenerator<string>;
}

function canonicalEncoding(label: string): string {
  try {
    return new TextDecoder(label.replace(/^cp932$/i, "shift_jis").replace(/^cp949$/i, "euc-kr")).encoding;
  } catch {
    throw badTransform(`Unknown --encoding ${quoted(label)}. Try utf-8, utf-16le, windows-1252, shift_jis or gbk.`);
  }
}

/** Called without bytes at the end. */
function decoderFor(encoding: string): (bytes?: Buffer) => string {
  if (encoding === "utf-8") {
    const utf8 = new StringDecoder("utf8");
    return (bytes) => (bytes ? utf8.write(bytes) : utf8.end());
  }
  const decoder = new TextDecoder(encoding, { fatal: true });
  return (bytes) => {
    try {
      // Without `stream`, Node 20 reads Windows-1252 as Latin-1, and loses the euro sign and curly quotes.
      return bytes ? decoder.decode(bytes, { stream: true }) : decoder.decode();
    } catch {
      throw badValue(`The text is not valid ${encoding}. Name its encoding with --encoding.`);
    }
  };
}

async function* decode(input: InputFile, encoding: string): AsyncGenerator<string> {
  const decoder = decoderFor(encoding);
  let isFirst = true;
  for await (const bytes of input.chunks()) {
    yield isFirst ? decoder(bytes).replace(/^\ufeff+/, "") : decoder(bytes);
    isFirst = false;
  }
  yield decoder();
}

/** Text may be padded with zero bytes, but it does not also hold other control codes. */
function looksBinary(head: Buffer): boolean {
  const start = head.subarray(0, 512);
  return start.includes(0) && start.some((byte) => (byte > 0 && byte < 9) || (byte > 13 && byte < 27));
}

export async function openText(input: InputFile, options: ReadOptions): Promise<TextFile> {
  const head = await input.head();
  const known = options.encoding === undefined ? markedEncoding(head) : canonicalEncoding(options.encoding);
  if (known === undefined && !options.format && looksBinary(head)) {
    throw badValue("This is not text, a workbook or Parquet. If it is text, pass --input-format or --encoding.");
  }
  const encoding = await detectEncoding(input, known, options);
  let sample = "";
  for await (const chunk of decode(input, encoding)) {
    sample += chunk;
    if (sample.length >= SAMPLE_LENGTH) break;
  }
  return { sample, isWhole: sample.length < SAMPLE_LENGTH, chunks: () => decode(input, encoding) };
}

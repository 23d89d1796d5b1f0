import { TextVector, textBytes } from "../../../columns/nested-vectors.ts";
import type { StringPool } from "../../../columns/string-pool.ts";
import { type Decoded, DictionaryVector } from "../../../columns/vector.ts";
import { NULL_MARK, ODD_MARK, SEPARATOR, textOf } from "./format.ts";

function cutText(text: string, length: number): TextVector | undefined {
  const [starts, ends, present] = [new Int32Array(length), new Int32Array(length), new Uint8Array(length)];
  const separator = String.fromCharCode(SEPARATOR);
  for (let row = 0, start = 0; row < length; row++) {
    const next = text.indexOf(separator, start);
    if (next < 0 !== (row === length - 1)) return undefined;
    const end = next < 0 ? text.length : next;
    const mark = end - start === 1 ? text.charCodeAt(start) : 0;
    if (mark === ODD_MARK) return undefined;
    starts[row] = start;
    ends[row] = mark === NULL_MARK ? start : end;
    present[row] = mark === NULL_MARK ? 0 : 1;
    start = end + 1;
  }
  return new TextVector(text, { starts, ends, present });
}

/** The same strings as codes, if the pool takes them all. */
function pooled({ text, extents: { starts, ends, present } }: TextVector, pool: StringPool): Decoded | undefined {
  if (pool.full) return undefined;
  const codes = new Int32Array(present.length);
  for (let row = 0; row < codes.length; row++) {
    if (!present[row]) continue;
    codes[row] = pool.scan(text, starts[row], ends[row], -1, false);
    if (codes[row] === 0) return undefined;
  }
  return { vector: new DictionaryVector(pool, codes), bytes: codes.byteLength };
}

export function decodeText(joined: Buffer, length: number, pool: StringPool): Decoded | undefined {
  const vector = cutText(textOf(joined), length);
  return vector && (pooled(vector, pool) ?? { vector, bytes: length * 9 + textBytes(vector.text) });
}

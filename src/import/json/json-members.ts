import type { Value } from "../../types/value.ts";
import type { JsonStream } from "./json-stream.ts";

export const OPEN_ARRAY = 91;
export const OPEN_OBJECT = 123;
const CLOSE_ARRAY = 93;
const CLOSE_OBJECT = 125;
const COMMA = 44;

/** An element of an array, a member of an object, or one value among several in a file. */
export interface Member {
  readonly line: number;
  readonly key?: string;
  readonly value: Value;
}

/** The code of the next value's first character, or -1 at the end. */
export const nextCode = (json: JsonStream): Promise<number> => json.read(() => json.peek());

function readKey(json: JsonStream): string {
  const key = json.string();
  json.colon();
  return key;
}

function startLine(json: JsonStream): number {
  json.peek();
  return json.line();
}

/** The members of the array or object that comes next, in batches. */
export async function* members(json: JsonStream): AsyncGenerator<Member[]> {
  const close = (await nextCode(json)) === OPEN_ARRAY ? CLOSE_ARRAY : CLOSE_OBJECT;
  if (!(await json.read(() => json.enter(close)))) return;
  yield* json.repeat(() => ({
    line: startLine(json),
    key: close === CLOSE_OBJECT ? readKey(json) : undefined,
    value: json.value(),
    isLast: !json.more(close),
  }));
}

/** The keys of the object that comes next. After each, the caller must read or skip its value. */
export async function* keys(json: JsonStream): AsyncGenerator<string> {
  let more = await json.read(() => json.enter(CLOSE_OBJECT));
  for (; more; more = await json.read(() => json.more(CLOSE_OBJECT))) yield await json.read(() => readKey(json));
}

/** Every value up to the end of the text. A comma may follow each, as in lines cut from an array. */
export function sequence(json: JsonStream): AsyncGenerator<Member[]> {
  return json.repeat(() => {
    const line = startLine(json);
    const value = json.value();
    if (json.peek() === COMMA) json.at++;
    return { line, value, isLast: json.peek() < 0 };
  });
}

/** Steps over the next value without holding all of it. */
export async function skip(json: JsonStream, depth = 0): Promise<void> {
  const code = await nextCode(json);
  if (code === OPEN_OBJECT && depth < 3) for await (const _ of keys(json)) await skip(json, depth + 1);
  else if (code === OPEN_ARRAY) for await (const _ of members(json));
  else await json.read(() => json.value());
}

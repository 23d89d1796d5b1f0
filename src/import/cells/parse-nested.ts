import { hasCode } from "../../types/errors.ts";
import { JsonReader, parseJson } from "../../types/parse-json.ts";
import { MapValue, type Value } from "../../types/value.ts";

const MAX_DEPTH = 100;
const WORDS = new Map<string, Value>([
  ["None", null],
  ["<NA>", null],
  // In a list, pandas writes a missing value of any type as `nan`.
  ["nan", null],
  ["True", true],
  ["False", false],
  ["inf", Number.POSITIVE_INFINITY],
  ["-inf", Number.NEGATIVE_INFINITY],
]);
const WORD = /None|<NA>|nan|True|False|-?inf|-?\d+\.(?!\d)/y;
const NUMPY_SCALAR = /np\.\w+\(/y;
const ESCAPE = /\\(x[\da-f]{2}|u[\da-f]{4}|U00(?:0[\da-f]|10)[\da-f]{4}|.)/gs;
const ESCAPED: Readonly<Record<string, string>> = { n: "\n", r: "\r", t: "\t", "\\": "\\", "'": "'", '"': '"' };

const unescaped = (whole: string, code: string): string =>
  code.length > 1 ? String.fromCodePoint(Number.parseInt(code.slice(1), 16)) : (ESCAPED[code] ?? whole);

/** Reads lists, tuples and dicts as Python prints them, and NumPy's arrays, which have no commas. */
class PythonReader extends JsonReader {
  override value(depth = 0): Value {
    const first = String.fromCharCode(this.peek());
    if (depth > MAX_DEPTH) this.fail("less nesting");
    if (first === "'" || first === '"') return this.string();
    if (first === "[" || first === "(") return this.items(first === "[" ? 93 : 41, () => this.value(depth + 1));
    if (first === "{") return this.dict(depth + 1);
    if (this.take(NUMPY_SCALAR)) {
      const value = this.value(depth + 1);
      return this.more(41) ? this.fail('")"') : value;
    }
    const word = this.take(WORD);
    if (word === undefined) return super.value();
    return word.endsWith(".") ? Number(word) : (WORDS.get(word) ?? null);
  }

  override string(): string {
    const { text, at: start } = this;
    let end = start + 1;
    while (end < text.length && text[end] !== text[start]) end += text[end] === "\\" ? 2 : 1;
    if (end >= text.length) this.fail("a string that ends");
    this.at = end + 1;
    return text.slice(start + 1, end).replace(ESCAPE, unescaped);
  }

  private take(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const taken = pattern.exec(this.text)?.[0];
    this.at += taken?.length ?? 0;
    return taken;
  }

  private items<T>(close: number, item: () => T): T[] {
    const items: T[] = [];
    for (this.at++; this.peek() !== close; ) {
      items.push(item());
      const end = this.at;
      const next = this.peek();
      if (next === 44) this.at++;
      else if (next !== close && this.at === end) this.fail('","');
    }
    this.at++;
    return items;
  }

  private dict(depth: number): MapValue {
    const entries = new Map(
      this.items(125, (): [string, Value] => {
        const key = this.value(depth);
        if (typeof key === "object") this.fail("a key");
        this.colon();
        return [String(key), this.value(depth)];
      }),
    );
    return new MapValue([...entries.keys()], [...entries.values()]);
  }
}

function parsePython(text: string): Value {
  const reader = new PythonReader(text);
  const value = reader.value();
  reader.end();
  return value;
}

/** The array or object that a cell spells in JSON or in Python, or undefined if it spells none. */
export function parseNested(text: string): Value | undefined {
  if (!/^[[{]/.test(text)) return undefined;
  // A failure is slow, so the likelier language goes first.
  for (const parse of /^[^"]*'/.test(text) ? [parsePython] : [parseJson, parsePython]) {
    try {
      return parse(text);
    } catch (error) {
      if (!hasCode(error, "BAD_VALUE")) throw error;
    }
  }
  return undefined;
}

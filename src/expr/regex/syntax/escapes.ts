import { quoted } from "../../../types/errors.ts";
import { type CharSet, codePoint, complement, MAX_CODE_POINT } from "../characters/char-set.ts";
import { propertyNamed, shorthandClass } from "../characters/properties.ts";
import { END, type Scanner } from "./scanner.ts";

const HEX_DIGIT = /[\dA-Fa-f]/;
const CONTROLS = new Map(Object.entries({ a: 7, e: 27, f: 12, n: 10, r: 13, t: 9 }));

/** Reads what follows a backslash, where it stands for one code point or for a set of them. */
export function readCharacterEscape(scanner: Scanner): number | CharSet {
  const letter = scanner.takeRaw();
  switch (letter) {
    case END:
      throw scanner.invalid("a backslash ends the pattern; write \\\\ to match one", scanner.cursor - 2);
    case "0":
      return readOctal(scanner);
    case "x":
      return scanner.accept("{") ? readBracedHex(scanner) : readHex(scanner, 2);
    case "u":
      return readUnicode(scanner);
    case "c":
      if (scanner.peek() === END) throw scanner.invalid("\\c needs a character after it");
      return codePoint(scanner.take()) ^ 64;
    case "p":
      return readProperty(scanner);
    case "P":
      return complement(readProperty(scanner));
    case "N":
      throw scanner.unsupported("a character by name (\\N{...})");
  }
  if (!/[A-Za-z\d]/.test(letter)) return codePoint(letter);
  const meaning = CONTROLS.get(letter) ?? shorthandClass(letter, scanner.has("U"));
  if (meaning === undefined) throw scanner.invalid(`\\${letter} is not an escape that Java allows here`);
  return meaning;
}

function readOctal(scanner: Scanner): number {
  const digits = scanner.takeWhile(/[0-7]/, scanner.peek() <= "3" ? 3 : 2);
  if (digits === "") throw scanner.invalid("\\0 needs octal digits after it");
  return Number.parseInt(digits, 8);
}

function readHex(scanner: Scanner, length: number): number {
  const digits = scanner.takeWhile(HEX_DIGIT, length);
  if (digits.length < length) throw scanner.invalid(`this escape needs ${length} hexadecimal digits`);
  return Number.parseInt(digits, 16);
}

function readBracedHex(scanner: Scanner): number {
  const digits = scanner.takeWhile(HEX_DIGIT);
  if (digits === "" || !scanner.accept("}")) throw scanner.invalid("\\x{ needs hexadecimal digits and then }");
  const point = Number.parseInt(digits, 16);
  if (point > MAX_CODE_POINT) throw scanner.invalid("the largest code point is \\x{10FFFF}");
  return point;
}

/** Two `\u` escapes that make a surrogate pair are one character. */
function readUnicode(scanner: Scanner): number {
  const unit = readHex(scanner, 4);
  const afterUnit = scanner.cursor;
  if (unit >= 0xd800 && unit <= 0xdbff && scanner.accept("\\") && scanner.accept("u")) {
    const point = codePoint(String.fromCharCode(unit, readHex(scanner, 4)));
    if (point !== unit) return point;
  }
  scanner.cursor = afterUnit;
  return unit;
}

function readProperty(scanner: Scanner): CharSet {
  const start = scanner.cursor - 2;
  let name = scanner.take();
  if (name === "{") {
    name = scanner.takeWhile(/[^}]/);
    if (!scanner.accept("}")) throw scanner.invalid("the property's name has no closing }", start);
  }
  const set = propertyNamed(name, scanner.has("i"), scanner.has("U"));
  if (!set) {
    throw scanner.invalid(`unknown property ${quoted(name)}; names look like Lu, Punct, IsLatin or InGreek`, start);
  }
  scanner.mayMatchAstral ||= /^I[ns]|=/.test(name) || set.some(([, last]) => last > 0xff);
  return set;
}

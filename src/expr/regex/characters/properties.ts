import { blockNamed } from "./blocks.ts";
import { type CharSet, complement, setOf } from "./char-set.ts";
import {
  BINARY_PROPERTIES,
  type Definition,
  PLAIN_PROPERTIES,
  UNICODE_POSIX_PROPERTIES,
  UNICODE_WORD,
} from "./property-tables.ts";
import { unicodeSet } from "./unicode-set.ts";

const resolve = (definition: Definition | undefined): CharSet | undefined =>
  typeof definition === "string" ? unicodeSet(definition) : definition;

/** Under `(?i)`, a property that names one case stands for all three. */
function plainProperty(name: string, ignoreCase: boolean): CharSet | undefined {
  if (ignoreCase && /^L[lut]$/.test(name)) return unicodeSet("\\p{LC}");
  if (ignoreCase && /^(Lower|Upper)$/.test(name)) return resolve(PLAIN_PROPERTIES.get("Alpha"));
  if (ignoreCase && /^java(Lower|Upper|Title)Case$/.test(name)) return unicodeSet("\\p{Cased}");
  return resolve(PLAIN_PROPERTIES.get(name));
}

function unicodeProperty(
  table: ReadonlyMap<string, Definition>,
  name: string,
  ignoreCase: boolean,
): CharSet | undefined {
  const key = name.toUpperCase();
  return resolve(ignoreCase && table.has(key) && /^(LOWER|UPPER|TITLE)/.test(key) ? "\\p{Cased}" : table.get(key));
}

function scriptNamed(name: string): CharSet | undefined {
  if (!/^[A-Za-z_]+$/.test(name)) return undefined;
  const spelled = name.toLowerCase().replace(/(?<=^|_|^sign(?=writing))[a-z]/g, (letter) => letter.toUpperCase());
  if (spelled === "Unknown" || spelled === "Zzzz") return unicodeSet("\\p{Cn}\\p{Co}\\p{Cs}");
  try {
    return unicodeSet(`\\p{Script=${spelled}}`);
  } catch (error) {
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

/** The set that `\p{name}` stands for. */
export function propertyNamed(name: string, ignoreCase: boolean, unicodeClasses: boolean): CharSet | undefined {
  if (name.includes("=")) {
    const key = name.slice(0, name.indexOf("=")).toLowerCase();
    const value = name.slice(name.indexOf("=") + 1);
    if (key === "sc" || key === "script") return scriptNamed(value);
    if (key === "blk" || key === "block") return blockNamed(value);
    return key === "gc" || key === "general_category" ? plainProperty(value, ignoreCase) : undefined;
  }
  const rest = name.slice(2);
  if (name.startsWith("In")) return blockNamed(rest);
  if (name.startsWith("Is")) {
    return (
      unicodeProperty(BINARY_PROPERTIES, rest, ignoreCase) ??
      unicodeProperty(UNICODE_POSIX_PROPERTIES, rest, ignoreCase) ??
      plainProperty(rest, ignoreCase) ??
      scriptNamed(rest)
    );
  }
  const posix = unicodeClasses ? unicodeProperty(UNICODE_POSIX_PROPERTIES, name, ignoreCase) : undefined;
  return posix ?? plainProperty(name, ignoreCase);
}

const SHORTHANDS = new Map<string, { readonly usual: CharSet; readonly unicode?: string }>([
  ["d", { usual: setOf("09"), unicode: "\\p{Nd}" }],
  ["s", { usual: setOf(" ", "\t\r"), unicode: "\\p{White_Space}" }],
  ["w", { usual: setOf("09", "AZ", "az", "_"), unicode: UNICODE_WORD }],
  ["h", { usual: setOf(" ", "\t", "\xa0", "\u1680", "\u180e", "\u2000\u200a", "\u202f", "\u205f", "\u3000") }],
  ["v", { usual: setOf("\n\r", "\x85", "\u2028\u2029") }],
]);

/** The set for `\d`, `\s`, `\w`, `\h` or `\v`; a capital letter gives its complement. */
export function shorthandClass(letter: string, unicodeClasses: boolean): CharSet | undefined {
  const shorthand = SHORTHANDS.get(letter.toLowerCase());
  if (!shorthand) return undefined;
  const set = unicodeClasses && shorthand.unicode ? unicodeSet(shorthand.unicode) : shorthand.usual;
  return SHORTHANDS.has(letter) ? set : complement(set);
}

import { type CharSet, setOf } from "./char-set.ts";

/** A set, or the members of a RegExp class, which are looked up on first use. */
export type Definition = CharSet | string;

const table = (entries: Record<string, Definition>): ReadonlyMap<string, Definition> =>
  new Map(Object.entries(entries));

const CATEGORIES =
  "C Cc Cf Cn Co Cs L LC Ll Lm Lo Lt Lu M Mc Me Mn N Nd Nl No P Pc Pd Pe Pf Pi Po Ps S Sc Sk Sm So Z Zl Zp Zs";
const IGNORABLE = "\\0-\\x08\\x0e-\\x1b\\x7f-\\x9f\\p{Cf}";
const GRAPHIC = "\\p{L}\\p{M}\\p{N}\\p{P}\\p{S}\\p{Cf}\\p{Co}";
const HEX_DIGIT = "\\p{Nd}\\p{Hex_Digit}";

export const UNICODE_WORD = "\\p{Alphabetic}\\p{M}\\p{Nd}\\p{Pc}\\p{Join_Control}";

/** Names that must be written in exactly this case. */
export const PLAIN_PROPERTIES = table({
  ...Object.fromEntries(CATEGORIES.split(" ").map((name) => [name, `\\p{${name}}`])),
  LD: "\\p{L}\\p{Nd}",
  L1: setOf("\0\xff"),
  all: "\\p{Any}",
  ASCII: setOf("\0\x7f"),
  Alnum: setOf("09", "AZ", "az"),
  Alpha: setOf("AZ", "az"),
  Blank: setOf(" ", "\t"),
  Cntrl: setOf("\0\x1f", "\x7f"),
  Digit: setOf("09"),
  Graph: setOf("!~"),
  Lower: setOf("az"),
  Print: setOf(" ~"),
  Punct: setOf("!/", ":@", "[`", "{~"),
  Space: setOf(" ", "\t\r"),
  Upper: setOf("AZ"),
  XDigit: setOf("09", "AF", "af"),
  javaAlphabetic: "\\p{Alphabetic}",
  javaDefined: "\\p{Assigned}",
  javaDigit: "\\p{Nd}",
  javaIdentifierIgnorable: IGNORABLE,
  javaIdeographic: "\\p{Ideographic}",
  javaISOControl: "\\p{Cc}",
  javaJavaIdentifierPart: `\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}\\p{Nd}\\p{Mc}\\p{Mn}${IGNORABLE}`,
  javaJavaIdentifierStart: "\\p{L}\\p{Nl}\\p{Sc}\\p{Pc}",
  javaLetter: "\\p{L}",
  javaLetterOrDigit: "\\p{L}\\p{Nd}",
  javaLowerCase: "\\p{Lowercase}",
  javaMirrored: "\\p{Bidi_Mirrored}",
  javaSpaceChar: "\\p{Z}",
  javaTitleCase: "\\p{Lt}",
  javaUnicodeIdentifierPart: `\\p{ID_Continue}\\u2e2f${IGNORABLE}`,
  javaUnicodeIdentifierStart: "\\p{ID_Start}\\u2e2f",
  javaUpperCase: "\\p{Uppercase}",
  javaWhitespace: setOf("\t\r", "\x1c ", "\u1680", "\u2000\u2006", "\u2008\u200a", "\u2028\u2029", "\u205f", "\u3000"),
});

/** What the POSIX names mean after `Is`, or under `(?U)`. */
export const UNICODE_POSIX_PROPERTIES = table({
  ALNUM: "\\p{Alphabetic}\\p{Nd}",
  ALPHA: "\\p{Alphabetic}",
  BLANK: "\\p{Zs}\\t",
  CNTRL: "\\p{Cc}",
  DIGIT: "\\p{Nd}",
  GRAPH: GRAPHIC,
  LOWER: "\\p{Lowercase}",
  PRINT: `${GRAPHIC}\\p{Zs}`,
  PUNCT: "\\p{P}",
  SPACE: "\\p{White_Space}",
  UPPER: "\\p{Uppercase}",
  XDIGIT: HEX_DIGIT,
});

/** Names that follow `Is`, in any case. */
export const BINARY_PROPERTIES = table({
  ALPHABETIC: "\\p{Alphabetic}",
  ASSIGNED: "\\p{Assigned}",
  CONTROL: "\\p{Cc}",
  HEX_DIGIT,
  HEXDIGIT: HEX_DIGIT,
  IDEOGRAPHIC: "\\p{Ideographic}",
  JOIN_CONTROL: "\\p{Join_Control}",
  JOINCONTROL: "\\p{Join_Control}",
  LETTER: "\\p{L}",
  LOWERCASE: "\\p{Lowercase}",
  NONCHARACTER_CODE_POINT: "\\p{Noncharacter_Code_Point}",
  NONCHARACTERCODEPOINT: "\\p{Noncharacter_Code_Point}",
  PUNCTUATION: "\\p{P}",
  TITLECASE: "\\p{Lt}",
  UPPERCASE: "\\p{Uppercase}",
  WHITE_SPACE: "\\p{White_Space}",
  WHITESPACE: "\\p{White_Space}",
  WORD: UNICODE_WORD,
});

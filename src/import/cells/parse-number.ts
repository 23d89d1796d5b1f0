import type { DecimalMark } from "../options.ts";

const CURRENCY = /\p{Sc}/u;

const UNSIGNED: Readonly<Record<DecimalMark, RegExp>> = {
  ".": /^(\d*|[1-9]\d{0,2}([, '’])\d{3}(?:\2\d{3})*)(?:\.(\d+))?(e[+-]?\d+)?$/i,
  ",": /^(\d*|[1-9]\d{0,2}([. '’])\d{3}(?:\2\d{3})*)(?:,(\d+))?(e[+-]?\d+)?$/i,
};

/** The currency sign in a cell, if it has one. */
export const currencyOf = (text: string): string | undefined => CURRENCY.exec(text)?.[0];

/** Full-width digits, no-break spaces and the typographic minus as ASCII. */
const toAscii = (text: string): string =>
  text.replace(/[\uff08-\uff19\u00a0\u2009\u202f]/g, (wide) => wide.normalize("NFKC")).replace("\u2212", "-");

/** A number as people write it, such as `(1.234,50 €)`, respelled as JavaScript reads it: `-1234.50`. */
export function toNumeral(text: string, mark: DecimalMark): string | undefined {
  if (/^nan$/i.test(text)) return "NaN";
  if (/^[+-]?inf(inity)?$/i.test(text)) return text.startsWith("-") ? "-Infinity" : "Infinity";
  if (text.length > 400) return undefined;
  const signed = toAscii(text).replace(/^([-+(]?)\p{Sc} ?| ?\p{Sc}(\)?)$/u, "$1$2");
  const negative = /^-(.+)$|^\((.+)\)$|^(.+)-$/.exec(signed);
  const match = UNSIGNED[mark].exec(negative ? (negative[1] ?? negative[2] ?? negative[3]) : signed.replace(/^\+/, ""));
  if (!match) return undefined;
  const [, whole, , fraction, exponent = ""] = match;
  if (!whole && !fraction) return undefined;
  const numeral = `${negative ? "-" : ""}${whole.replace(/\D/g, "") || "0"}${fraction ? `.${fraction}` : ""}${exponent}`;
  // A code such as `12E4567` is no infinity.
  return Number.isFinite(Number(numeral)) ? numeral : undefined;
}

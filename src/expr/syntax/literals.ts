import { BIGINT, BINARY, BOOLEAN, DATE, DOUBLE, INT, STRING, TIMESTAMP, VOID } from "../../types/data-type.ts";
import { quoted } from "../../types/errors.ts";
import { decimalOf, MAX_PRECISION } from "../../types/narrow-type.ts";
import type { Tokens } from "../../types/tokens.ts";
import { fitsInt } from "../../types/value.ts";
import { readLong } from "../cast/from-text.ts";
import { readDate, readTimestamp } from "../datetime/from-text.ts";
import { type Literal, literal } from "../expr.ts";

const WORDS = new Map([
  ["NULL", literal(null, VOID)],
  ["TRUE", literal(true, BOOLEAN)],
  ["FALSE", literal(false, BOOLEAN)],
]);

const readHex = (text: string): Buffer | undefined =>
  /^[\da-f]*$/i.test(text) ? Buffer.from(text.length % 2 ? `0${text}` : text, "hex") : undefined;

const TIMESTAMP_FORM = { type: TIMESTAMP, read: readTimestamp, example: "TIMESTAMP '2024-02-29 23:59:59'" };
const TYPED = new Map(
  Object.entries({
    DATE: { type: DATE, read: readDate, example: "DATE '2024-02-29'" },
    TIMESTAMP: TIMESTAMP_FORM,
    TIMESTAMP_LTZ: TIMESTAMP_FORM,
    TIMESTAMP_NTZ: TIMESTAMP_FORM,
    X: { type: BINARY, read: readHex, example: "X'1F'" },
  }),
);

function decimal(numeral: string): Literal | undefined {
  const [mantissa, exponent = 0] = numeral.split("E");
  const [whole, fraction = ""] = mantissa.replace("-", "").split(".");
  const scale = fraction.length - Number(exponent);
  const digits = (whole + fraction).replace(/^0+/, "").length - Math.min(scale, 0);
  const precision = Math.max(digits, scale, 1);
  return precision > MAX_PRECISION ? undefined : literal(Number(numeral) + 0, decimalOf(precision, Math.max(scale, 0)));
}

function number(text: string): Literal | undefined {
  const numeral = text.replace(/(?:BD|[LSYDF])$/, "");
  const suffix = text.slice(numeral.length);
  if (suffix === "D" || suffix === "F" || (suffix === "" && numeral.includes("E"))) {
    return Number.isFinite(Number(numeral)) ? literal(Number(numeral), DOUBLE) : undefined;
  }
  const whole = suffix === "BD" ? undefined : readLong(numeral);
  if (whole === undefined) return suffix === "" || suffix === "BD" ? decimal(numeral) : undefined;
  return literal(whole, suffix !== "L" && fitsInt(whole) ? INT : BIGINT);
}

/** The literal that comes next, if one does. */
export function parseLiteral(tokens: Tokens): Literal | undefined {
  const { kind, start } = tokens.peek();
  const word = tokens.spelling();
  if (kind === "string") {
    let text = "";
    while (tokens.peek().kind === "string") text += tokens.next().text;
    return literal(text, STRING);
  }
  if (kind === "number" || (word === "-" && tokens.peek(1).kind === "number")) {
    const text = (tokens.take("-") ? "-" : "") + tokens.next().text;
    return number(text.toUpperCase()) ?? tokens.fail(`The number ${quoted(text)} is out of its type's range.`, start);
  }
  const typed = tokens.peek(1).kind === "string" ? TYPED.get(word) : undefined;
  if (!typed) return WORDS.has(word) && tokens.take(word) ? WORDS.get(word) : undefined;
  tokens.next();
  const { text } = tokens.next();
  const value = typed.read(text);
  if (value !== undefined) return literal(value, typed.type);
  return tokens.fail(`${quoted(text)} is not a valid ${typed.type.kind}. Write one as ${typed.example}.`, start);
}

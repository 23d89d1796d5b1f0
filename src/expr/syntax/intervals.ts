import { MICROS_PER_DAY } from "../../types/calendar.ts";
import type { Tokens } from "../../types/tokens.ts";
import { INTERVAL, type Interval, UNITS } from "../datetime/interval.ts";
import { literal } from "../expr.ts";
import type { Syntax } from "./syntax.ts";

const AMOUNT = /^[+-]?\d+(?:\.\d+)?$/;
/** The units of `INTERVAL '1 02:03' DAY TO MINUTE`, in the order of its numbers. */
const RANGE = ["YEAR", "MONTH", "DAY", "HOUR", "MINUTE", "SECOND"];
const PRINTED_AS = new Map(
  Object.entries({ QUARTER: "MONTH", WEEK: "DAY", MILLISECOND: "SECOND", MICROSECOND: "SECOND" }),
);

type Part = readonly [amount: string, unit: string];

const singular = (word: string): string => word.toUpperCase().replace(/S$/, "");

function seesPart(tokens: Tokens, ahead: number): boolean {
  const at = ["+", "-"].includes(tokens.spelling(ahead)) ? ahead + 1 : ahead;
  return ["number", "string"].includes(tokens.peek(at).kind) && UNITS.has(singular(tokens.spelling(at + 1)));
}

function rangeParts([text, from]: Part, to: string): Part[] {
  const units = RANGE.slice(RANGE.indexOf(from), RANGE.indexOf(to) + 1);
  const amounts = text.replace(/^[+-]/, "").split(/[- :]/);
  if (amounts.length !== units.length) return [];
  return units.map((unit, i) => [(text[0] === "-" ? "-" : "") + amounts[i], unit]);
}

function readParts(tokens: Tokens): Part[] {
  const parts: Part[] = [];
  while (seesPart(tokens, 0)) {
    const negate = !tokens.take("+") && tokens.take("-");
    const amount = tokens.next().text.trim();
    parts.push([negate ? `-${amount}`.replace("--", "") : amount, singular(tokens.next().text)]);
  }
  if (parts.length === 1 && tokens.take("TO")) return rangeParts(parts[0], singular(tokens.name("a unit")));
  if (parts.length > 0) return parts;
  const words = tokens
    .next()
    .text.trim()
    .replace(/^interval\s+/i, "")
    .split(/\s+/);
  return words.flatMap((word, i): Part[] => (i % 2 === 0 ? [[word, singular(words[i + 1] ?? "")]] : []));
}

function total(parts: readonly Part[]): Interval | undefined {
  const sums = new Map<string, number>();
  for (const [amount, name] of parts) {
    const unit = UNITS.get(name);
    if (!unit || !AMOUNT.test(amount) || (amount.includes(".") && name !== "SECOND")) return undefined;
    sums.set(unit[0], (sums.get(unit[0]) ?? 0) + Math.round(Number(amount) * unit[1]));
  }
  const [months, days = 0, micros] = [sums.get("MONTH"), sums.get("DAY"), sums.get("MICROSECOND")];
  if (months !== undefined) return sums.size === 1 && Math.abs(months) < 2 ** 31 ? ["MONTH", months] : undefined;
  if (micros === undefined) return sums.size === 1 && Math.abs(days) < 1e8 ? ["DAY", days] : undefined;
  const exact = days * MICROS_PER_DAY + micros;
  return Number.isSafeInteger(exact) ? ["MICROSECOND", exact] : undefined;
}

const sizeOf = ([base, amount]: Interval): number => (base === "DAY" ? amount * MICROS_PER_DAY : amount);

/** Spark prints an interval in all the fields from its largest written unit to its smallest. */
function intervalTitle(interval: Interval, units: readonly string[]): string {
  const used = units.map((unit) => RANGE.indexOf(PRINTED_AS.get(unit) ?? unit));
  const fields = RANGE.slice(Math.min(...used), Math.max(...used) + 1);
  let rest = Math.abs(sizeOf(interval));
  const numbers = fields.map((field, i) => {
    const unit = UNITS.get(field) as Interval;
    const count = field === "SECOND" ? rest / sizeOf(unit) : Math.floor(rest / sizeOf(unit));
    rest %= sizeOf(unit);
    const separator = i === 0 ? "" : field === "MONTH" ? "-" : field === "HOUR" ? " " : ":";
    return `${separator}${unit[0] === "MICROSECOND" && count < 10 ? "0" : ""}${count}`;
  });
  const range = fields.length > 1 ? `${fields[0]} TO ${fields.at(-1)}` : fields[0];
  return `INTERVAL '${interval[1] < 0 ? "-" : ""}${numbers.join("")}' ${range}`;
}

/** The `INTERVAL` literal that comes next, if one does. */
export function parseInterval(tokens: Tokens): Syntax | undefined {
  if (!tokens.sees("INTERVAL") || !(seesPart(tokens, 1) || tokens.peek(1).kind === "string")) return undefined;
  const at = tokens.next().start;
  const parts = readParts(tokens);
  const interval =
    total(parts) ??
    tokens.fail("Not a valid interval. Write one as INTERVAL 2 DAYS, without mixing months and shorter units.", at);
  const title = intervalTitle(
    interval,
    parts.map(([, unit]) => unit),
  );
  return { kind: "interval", at, literal: literal(interval, INTERVAL), title };
}

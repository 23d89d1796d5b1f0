import { civilFromDays, MICROS_PER_DAY, splitTimestamp } from "../../../types/calendar.ts";
import { BIGINT, DATE, INT, STRING, TIMESTAMP } from "../../../types/data-type.ts";
import { badTransform } from "../../../types/errors.ts";
import { fitsInt, type Long } from "../../../types/value.ts";
import { addInterval, addMonths, type Interval, intervalIn, UNITS } from "../../datetime/interval.ts";
import type { Operator, ScalarFunction } from "../../definition.ts";
import { divideLongs, overflow } from "../../evaluate/long.ts";
import { cheap } from "../../evaluate/strict.ts";
import { type Expr, literal } from "../../expr.ts";
import { type Arguments, literalText, takes } from "../../typing/arguments.ts";
import { callOf, castTo } from "../../typing/coerce.ts";
import { isDatetime } from "../../typing/common-type.ts";

type Behaviour = Omit<Operator, "name">;

function plusInterval(args: Arguments, index: number, [unit, amount]: Interval): Expr {
  const start = args.all[index];
  if (start.type.kind === "void") args.refuse(index, "a date or a timestamp");
  if (start.type.kind === "date" && unit !== "MICROSECOND") {
    return callOf(unit === "DAY" ? "date_add" : "add_months", DATE, [start, literal(amount, INT)]);
  }
  const sum = callOf("timestampadd", TIMESTAMP, [
    literal(unit, STRING),
    literal(amount, BIGINT),
    args.as(index, TIMESTAMP),
  ]);
  return start.type.kind === "string" ? castTo(sum, STRING) : sum;
}

/** What `+` or `-` means beside a date or an interval, if it is beside one. */
export function shiftedDate(args: Arguments): Expr | undefined {
  const adds = args.name === "+";
  const [left, right] = args.all.map(intervalIn);
  if (right) return plusInterval(args, 0, adds ? right : [right[0], 0 - right[1]]);
  if (left && adds) return plusInterval(args, 1, left);
  if (!adds && args.all.every(({ type }) => isDatetime(type))) {
    throw badTransform("Subtracting dates gives an interval, which is not a type here. Use datediff or timestampdiff.");
  }
  const date = args.kind(0) === "date" ? 0 : adds && args.kind(1) === "date" ? 1 : undefined;
  if (date === undefined) return undefined;
  if (args.kind(1 - date) === "string") args.refuse(1 - date, "a whole number of days");
  return callOf(adds ? "date_add" : "date_sub", DATE, [args.all[date], dayCount(args, 1 - date)]);
}

/** The default name of what `shiftedDate` gave, if it gave `checked`. */
export function shiftTitle(a: string, sign: string, b: string, checked: Expr): string | undefined {
  if (checked.kind !== "call" || checked.name === sign) return undefined;
  if (!b.startsWith("INTERVAL '")) return `${checked.name}(${a}, ${b})`;
  if (checked.name !== "date_add") return `${a} ${sign} ${b}`;
  const days = `extractansiintervaldays(${b})`;
  return `date_add(${a}, ${sign === "+" ? days : `(- ${days})`})`;
}

// Spark refuses a bigint, but every integer that SQLite stores is one.
const dayCount = (args: Arguments, index: number): Expr =>
  args.kind(index) === "double" ? args.refuse(index, "a whole number of days") : args.as(index, INT);

const shifting = (shift: (days: number, amount: number) => number): Behaviour => ({
  arity: [2, 2],
  check: (args) => args.call(DATE, [args.as(0, DATE), dayCount(args, 1)]),
  compile: cheap(({ call }) => (days: number, amount: number) => {
    const result = shift(days, amount);
    if (fitsInt(result)) return result;
    throw overflow(`${call.name} by ${amount}`, "date");
  }),
});

function unitOf(expr: Expr): Interval {
  const unit = UNITS.get(literalText(expr) ?? "");
  if (unit) return unit;
  throw badTransform(`The unit comes first, without quotes: one of ${[...UNITS.keys()].join(", ")}.`);
}

function wholeMonthsBetween(start: Long, end: Long): number {
  const [from, to] = [start, end].map((timestamp) => {
    const { days, micros } = splitTimestamp(timestamp);
    const { year, month, day } = civilFromDays(days);
    return { months: year * 12 + month, rest: day * MICROS_PER_DAY + micros };
  });
  const months = to.months - from.months;
  return Math.sign(to.rest - from.rest) === -Math.sign(months) ? months - Math.sign(months) : months;
}

export const DATE_ARITHMETIC: readonly ScalarFunction[] = [
  {
    name: "date_add",
    aliases: ["dateadd"],
    signatures: ["date_add(date, days)", "date + days"],
    description: "The date that is this many days later.",
    examples: { "date_add('2024-02-28', 2)": "2024-03-01" },
    ...shifting((days, amount) => days + amount),
  },
  {
    name: "date_sub",
    signatures: ["date_sub(date, days)", "date - days"],
    description: "The date that is this many days earlier.",
    examples: { "date_sub('2024-03-01', 1)": "2024-02-29" },
    ...shifting((days, amount) => days - amount),
  },
  {
    name: "add_months",
    signatures: ["add_months(date, months)"],
    description: "The same day this many months later, or that month's last day.",
    examples: { "add_months('2024-01-31', 1)": "2024-02-29" },
    ...shifting(addMonths),
    ...takes([DATE, INT], DATE),
  },
  {
    name: "datediff",
    aliases: ["date_diff"],
    signatures: ["datediff(end, start)"],
    description: "The number of days from `start` to `end`.",
    examples: { "datediff('2024-03-01', '2024-02-01')": "29" },
    ...takes([DATE, DATE], INT),
    safe: true,
    compile: cheap(() => (end: number, start: number) => (end - start) | 0),
  },
  {
    name: "timestampadd",
    signatures: ["timestampadd(unit, amount, timestamp)", "timestamp + INTERVAL amount unit"],
    description: `The timestamp moved by an amount of one unit: ${[...UNITS.keys()].join(", ")}.`,
    examples: { "timestampadd(HOUR, 36, '2024-02-28')": "2024-02-29 12:00:00" },
    arity: [3, 3],
    check(args) {
      unitOf(args.all[0]);
      return args.call(TIMESTAMP, [args.all[0], args.as(1, BIGINT), args.as(2, TIMESTAMP)]);
    },
    compile: cheap(({ call }) => {
      const unit = unitOf(call.args[0]);
      return (name: string, amount: Long, timestamp: Long) => {
        const result = addInterval(timestamp, unit, amount);
        if (result !== undefined) return result;
        throw overflow(`Adding ${amount} ${name}`, "timestamp");
      };
    }),
  },
  {
    name: "timestampdiff",
    signatures: ["timestampdiff(unit, start, end)"],
    description: "The number of whole units from `start` to `end`. The units are those of `timestampadd`.",
    examples: { "timestampdiff(MONTH, '2024-01-15', '2024-03-14')": "1" },
    arity: [3, 3],
    safe: true,
    check(args) {
      unitOf(args.all[0]);
      return args.call(BIGINT, [args.all[0], args.as(1, TIMESTAMP), args.as(2, TIMESTAMP)]);
    },
    compile: cheap(({ call }) => {
      const [base, size] = unitOf(call.args[0]);
      return (_: string, start: Long, end: Long) => {
        const distance = base === "MONTH" ? wholeMonthsBetween(start, end) : BigInt(end) - BigInt(start);
        return divideLongs(distance, base === "DAY" ? size * MICROS_PER_DAY : size) ?? null;
      };
    }),
  },
];

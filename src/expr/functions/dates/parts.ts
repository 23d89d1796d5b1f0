import { civilFromDays, daysFromCivil, splitTimestamp, timestampAt } from "../../../types/calendar.ts";
import { BIGINT, DATE, INT, STRING, TIMESTAMP } from "../../../types/data-type.ts";
import type { Long } from "../../../types/value.ts";
import { UNITS } from "../../datetime/interval.ts";
import { weekdayOf } from "../../datetime/names.ts";
import type { Operator, ScalarFunction } from "../../definition.ts";
import { floorDivide, multiplyLongs, overflow } from "../../evaluate/long.ts";
import { cheap, prepared } from "../../evaluate/strict.ts";
import { takes } from "../../typing/arguments.ts";

type Behaviour = Omit<Operator, "name">;

const UNIT_SPELLINGS = new Map(Object.entries({ YYYY: "YEAR", YY: "YEAR", MM: "MONTH", MON: "MONTH", DD: "DAY" }));

const ofDate = (part: (days: number) => number): Behaviour => ({
  ...takes([DATE], INT),
  safe: true,
  compile: cheap(() => part),
});

const ofTime = (micros: number, count: number): Behaviour => ({
  ...takes([TIMESTAMP], INT),
  safe: true,
  compile: cheap(() => (timestamp: Long) => Math.floor(splitTimestamp(timestamp).micros / micros) % count),
});

const EPOCH_UNITS = [
  { suffix: "seconds", unit: "seconds", micros: 1_000_000 },
  { suffix: "millis", unit: "milliseconds", micros: 1_000 },
  { suffix: "micros", unit: "microseconds", micros: 1 },
];

const EPOCH_FUNCTIONS = EPOCH_UNITS.flatMap(({ suffix, unit, micros }): ScalarFunction[] => [
  {
    name: `timestamp_${suffix}`,
    signatures: [`timestamp_${suffix}(count)`],
    description: `The timestamp a whole number of ${unit} after 1970 began. To keep a fraction of a second, cast seconds to a timestamp.`,
    examples: { [`timestamp_${suffix}(${60_000_000 / micros})`]: "1970-01-01 00:01:00" },
    arity: [1, 1],
    check: (args) =>
      args.call(TIMESTAMP, [args.kind(0) === "double" ? args.refuse(0, "a whole number") : args.as(0, BIGINT)]),
    compile: cheap(() => (count: Long) => {
      const timestamp = multiplyLongs(count, micros);
      if (timestamp === undefined) throw overflow(`${count} ${unit}`, "timestamp");
      return timestamp;
    }),
  },
  {
    name: `unix_${suffix}`,
    signatures: [`unix_${suffix}(timestamp)`],
    description: `The whole ${unit} since 1970 began, rounded down.`,
    examples: { [`unix_${suffix}(TIMESTAMP '1970-01-01 00:01:00')`]: String(60_000_000 / micros) },
    ...takes([TIMESTAMP], BIGINT),
    safe: true,
    compile: cheap(() => (timestamp: Long) => floorDivide(timestamp, micros)),
  },
]);

function truncation(spelling: string): ((timestamp: Long) => Long) | null {
  const name = spelling.toUpperCase();
  const unit = UNITS.get(UNIT_SPELLINGS.get(name) ?? name);
  if (!unit) return null;
  const [base, size] = unit;
  return (timestamp) => {
    const { days, micros } = splitTimestamp(timestamp);
    if (base === "MICROSECOND") return timestampAt(days, micros - (micros % size));
    if (base === "DAY") return timestampAt(days - (weekdayOf(days) % size), 0);
    const { year, month } = civilFromDays(days);
    return timestampAt(daysFromCivil({ year, month: month - ((month - 1) % size), day: 1 }), 0);
  };
}

export const DATE_PARTS: readonly ScalarFunction[] = [
  {
    name: "year",
    signatures: ["year(date)"],
    description: "The year.",
    examples: { "year('2024-02-29')": "2024" },
    ...ofDate((days) => civilFromDays(days).year),
  },
  {
    name: "quarter",
    signatures: ["quarter(date)"],
    description: "The quarter of the year, from 1 to 4.",
    examples: { "quarter('2024-04-01')": "2" },
    ...ofDate((days) => Math.ceil(civilFromDays(days).month / 3)),
  },
  {
    name: "month",
    signatures: ["month(date)"],
    description: "The month, from 1 to 12.",
    examples: { "month('2024-02-29')": "2" },
    ...ofDate((days) => civilFromDays(days).month),
  },
  {
    name: "day",
    aliases: ["dayofmonth"],
    signatures: ["day(date)"],
    description: "The day of the month.",
    examples: { "day('2024-02-29')": "29" },
    ...ofDate((days) => civilFromDays(days).day),
  },
  {
    name: "dayofweek",
    signatures: ["dayofweek(date)"],
    description: "The day of the week, from 1 for Sunday to 7 for Saturday.",
    examples: { "dayofweek('2024-02-29')": "5" },
    ...ofDate((days) => weekdayOf(days + 1) + 1),
  },
  {
    name: "hour",
    signatures: ["hour(timestamp)"],
    description: "The hour in UTC, from 0 to 23.",
    examples: { "hour('2024-02-29 23:58:59')": "23" },
    ...ofTime(3_600_000_000, 24),
  },
  {
    name: "minute",
    signatures: ["minute(timestamp)"],
    description: "The minute of the hour.",
    examples: { "minute('2024-02-29 23:58:59')": "58" },
    ...ofTime(60_000_000, 60),
  },
  {
    name: "second",
    signatures: ["second(timestamp)"],
    description: "The second of the minute.",
    examples: { "second('2024-02-29 23:58:59')": "59" },
    ...ofTime(1_000_000, 60),
  },
  {
    name: "date_trunc",
    signatures: ["date_trunc(unit, timestamp)"],
    description:
      "The start of the timestamp's `'YEAR'`, `'QUARTER'`, `'MONTH'`, `'WEEK'` (a Monday), `'DAY'`, `'HOUR'`, " +
      "`'MINUTE'`, `'SECOND'`, `'MILLISECOND'` or `'MICROSECOND'`. Any other unit gives null.",
    examples: { "date_trunc('MONTH', '2024-02-29 23:58:59')": "2024-02-01 00:00:00" },
    ...takes([STRING, TIMESTAMP], TIMESTAMP),
    safe: true,
    compile({ args: [unit, moment] }) {
      const truncationTo = prepared(truncation);
      return (row) => {
        const truncate = truncationTo((unit(row) as string | null) ?? "");
        const timestamp = truncate && (moment(row) as Long | null);
        return truncate && timestamp !== null ? truncate(timestamp) : null;
      };
    },
  },
  ...EPOCH_FUNCTIONS,
];

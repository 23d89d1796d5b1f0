import { splitTimestamp } from "../../../types/calendar.ts";
import { DATE, type DataType, STRING, TIMESTAMP } from "../../../types/data-type.ts";
import { badValue, quoted } from "../../../types/errors.ts";
import type { Long } from "../../../types/value.ts";
import { timestampFormatter } from "../../datetime/format.ts";
import { timestampParser } from "../../datetime/parse.ts";
import type { Operator, ScalarFunction } from "../../definition.ts";
import { sizedText } from "../../evaluate/size.ts";
import { prepared, strict } from "../../evaluate/strict.ts";
import { literalText } from "../../typing/arguments.ts";
import { castTo } from "../../typing/coerce.ts";
import { isDatetime } from "../../typing/common-type.ts";

const parsing = (type: DataType, forgiving: boolean): Omit<Operator, "name"> => ({
  arity: [1, 2],
  safe: ({ args: [, pattern] }) => forgiving && pattern.kind === "literal",
  check(args) {
    const [value] = args.all;
    if (args.count === 1 || isDatetime(value.type)) {
      const isCastable = isDatetime(value.type) || (type === TIMESTAMP && value.type.kind !== "boolean");
      return castTo(isCastable ? value : args.as(0, STRING), type, forgiving ? "try_cast" : "cast");
    }
    const pattern = args.as(1, STRING);
    const written = literalText(pattern);
    if (written !== undefined) timestampParser(written);
    return args.call(type, [args.as(0, STRING), pattern]);
  },
  compile: strict(({ call }) => {
    const parserOf = prepared(timestampParser);
    return (text: string, pattern: string) => {
      const timestamp = parserOf(pattern)(text);
      if (timestamp !== undefined) return type === DATE ? splitTimestamp(timestamp).days : timestamp;
      if (forgiving) return null;
      const fault = `${quoted(text)} is not a ${type.kind} of the form ${quoted(pattern)}.`;
      throw badValue(`${fault} Use try_${call.name} to get null instead.`);
    };
  }),
});

export const DATE_TEXT: readonly ScalarFunction[] = [
  {
    name: "date_format",
    signatures: ["date_format(timestamp, pattern)"],
    description: "The timestamp as text, in UTC and in English, by one of Spark's datetime patterns.",
    examples: { "date_format('2024-02-29 15:04:05', 'EEE d MMM yyyy, h:mm a')": "Thu 29 Feb 2024, 3:04 PM" },
    arity: [2, 2],
    safe: ({ args: [, pattern] }) => pattern.kind === "literal",
    check(args) {
      const pattern = args.as(1, STRING);
      timestampFormatter(literalText(pattern) ?? "");
      return args.call(STRING, [args.as(0, TIMESTAMP), pattern]);
    },
    compile: strict(({ runtime }) => {
      const formatterOf = prepared(timestampFormatter);
      return (timestamp: Long, pattern: string) => sizedText(runtime, formatterOf(pattern)(timestamp));
    }),
  },
  {
    name: "to_date",
    signatures: ["to_date(text[, pattern])"],
    description: "Reads a date by a datetime pattern, or else as a cast does. Text that does not fit is an error.",
    examples: { "to_date('29/02/2024', 'dd/MM/yyyy')": "2024-02-29" },
    ...parsing(DATE, false),
  },
  {
    name: "try_to_date",
    signatures: ["try_to_date(text[, pattern])"],
    description: "As `to_date`, but text that does not fit gives null.",
    examples: { "try_to_date('30/02/2024', 'dd/MM/yyyy')": "NULL" },
    ...parsing(DATE, true),
  },
  {
    name: "to_timestamp",
    signatures: ["to_timestamp(text[, pattern])"],
    description: "Reads a timestamp by a datetime pattern, or else as a cast does. Text that does not fit is an error.",
    examples: { "to_timestamp('2024-02-29 15:04+02:00', 'yyyy-MM-dd HH:mmXXX')": "2024-02-29 13:04:00" },
    ...parsing(TIMESTAMP, false),
  },
  {
    name: "try_to_timestamp",
    signatures: ["try_to_timestamp(text[, pattern])"],
    description: "As `to_timestamp`, but text that does not fit gives null.",
    examples: { "try_to_timestamp('soon')": "NULL" },
    ...parsing(TIMESTAMP, true),
  },
];

import { expect, it } from "vitest";
import { answer } from "../answer.ts";

// The answers of Spark 4.3, over the row in answer.ts.
it.each([
  ["day + 1", "date: 2024-03-01"],
  ["NULL + INTERVAL 1 DAY", "BAD_TRANSFORM"],
  ["day + '1'", "BAD_TRANSFORM"],
  ["day - '2024-01-01'", "BAD_TRANSFORM"],
  ["1 + day", "date: 2024-03-01"],
  ["day + INTERVAL 1 DAY", "date: 2024-03-01"],
  ["day - INTERVAL 2 MONTHS", "date: 2023-12-29"],
  ["ts + INTERVAL 1 HOUR", "timestamp: 2024-03-01 00:58:59.123456"],
  ["ts - INTERVAL '1 02:03:04.5' DAY TO SECOND", "timestamp: 2024-02-28 21:55:54.623456"],
  ["day + INTERVAL '1-2' YEAR TO MONTH", "date: 2025-04-29"],
  ["ts + INTERVAL '2 days 3 hours'", "timestamp: 2024-03-03 02:58:59.123456"],
  [
    "sequence(TIMESTAMP '2020-01-31 01:00', TIMESTAMP '2020-02-01', INTERVAL 6 HOURS)",
    "array<timestamp>: [2020-01-31 01:00:00, 2020-01-31 07:00:00, 2020-01-31 13:00:00, 2020-01-31 19:00:00]",
  ],
  [
    "sequence(DATE '2020-03-31', DATE '2020-01-01', INTERVAL -1 MONTH)",
    "array<date>: [2020-03-31, 2020-02-29, 2020-01-31]",
  ],
  [
    "sequence(DATE '2020-01-01', DATE '2020-01-05', INTERVAL 48 HOURS)",
    "array<date>: [2020-01-01, 2020-01-03, 2020-01-05]",
  ],
  ["sequence(DATE '2020-01-01', DATE '2020-01-05', 1)", "BAD_TRANSFORM"],
  ["sequence(DATE '2020-01-01', '2020-01-03')", "array<date>: [2020-01-01, 2020-01-02, 2020-01-03]"],
  ["sequence(1, 1, 0)", "array<int>: [1]"],
  ["sequence(1, NULL)", "array<int>: NULL"],
  ["sequence(NULL, NULL)", "BAD_TRANSFORM"],
  ["sequence(9223372036854775806, 9223372036854775807)", "array<bigint>: [9223372036854775806, 9223372036854775807]"],
  ["date_add(HOUR, 1, ts)", "timestamp: 2024-03-01 00:58:59.123456"],
  ["datediff(DAY, ts, day)", "bigint: 0"],
  ["date_add(day, '1')", "date: 2024-03-01"],
  ["date_add(day, NULL)", "date: NULL"],
  ["date_add(day, numeral)", "date: 2024-03-07"],
  ["add_months(day, 1.5)", "date: 2024-03-29"],
])("%s gives %s", (text, expected) => expect(answer(text)).toBe(expected));

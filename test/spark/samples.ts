import { tableOf } from "../expr/answer.ts";

export const POSTS = tableOf(
  `id INT, author STRING, score INT, ratio DOUBLE, csv STRING, tags ARRAY<STRING>, votes MAP<STRING,INT>,
   place STRUCT<city:STRING,zip:INT>, big BIGINT, day DATE, at TIMESTAMP, bytes BINARY, done BOOLEAN`,
  [
    {
      ...{ id: 1, author: "ada", score: 3, ratio: 0.5, csv: "a, b,,c", tags: ["x", "y", "x"], votes: { b: 1, a: 2 } },
      ...{ place: { city: "Oslo", zip: 150 }, big: "9007199254740993", day: "2024-02-29", bytes: "AP8=", done: true },
      at: "2024-02-29T23:59:59.123456Z",
    },
    { id: 2, author: "😀", score: 3, ratio: "NaN", csv: "", tags: [], votes: {}, place: {}, bytes: "", done: false },
    { id: 3 },
    {
      ...{ id: 4, author: "～", score: -1, ratio: -2.5, csv: "c", tags: ["z", null, ""], votes: { a: 2, b: 1 } },
      ...{ place: { city: "Oslo", zip: 150 }, big: "-9223372036854775808", day: "0001-01-01" },
      at: "1582-10-10T12:00:00Z",
    },
    { id: 5, author: "ada", score: 7, ratio: "-Infinity", csv: "b,a", tags: ["y"], votes: { c: null }, done: true },
    { id: 6, author: "O'Neil \\", score: 3, csv: "a", tags: ["z", "x"], at: "9999-12-31T23:59:59.999999Z" },
    { id: 7, author: "ada", ratio: 0.5, csv: "a, b,,c", tags: ["w", "y"], day: "1969-12-31", done: false },
  ],
);

export const AUTHORS = tableOf("name STRING, born INT", [
  { name: "ada", born: 1815 },
  { born: 1 },
  { name: "～", born: 1990 },
  { name: "ada", born: 2001 },
]);

import { readTimestamp } from "../../src/expr/datetime/from-text.ts";
import { type DataType, typeDdl } from "../../src/types/data-type.ts";
import { valueText } from "../../src/types/display.ts";
import { parseSchema } from "../../src/types/parse-type.ts";
import { type Long, MapValue, type Value } from "../../src/types/value.ts";
import type { Table } from "./evaluate.ts";
import type { Random } from "./random.ts";

const FIELDS = parseSchema(`id INT, i INT, n INT, big BIGINT, d DOUBLE, s STRING, t STRING, numeral STRING,
  moment STRING, doc STRING, flag BOOLEAN, day DATE, ts TIMESTAMP, nums ARRAY<INT>, words ARRAY<STRING>,
  other ARRAY<STRING>, reals ARRAY<DOUBLE>, grid ARRAY<ARRAY<INT>>, attrs MAP<STRING,STRING>, scores MAP<STRING,INT>,
  person STRUCT<name:STRING,age:INT>, people ARRAY<STRUCT<name:STRING,age:INT>>`);

const SMALL = [0, 1, 1, 2, 2, 3, 4, 7, -1, -2, -3];
const WORDS = ["", "a", "a", "b", "A", "ab", "é", "😀", "～", "10", "2", "__proto__"];
const TEXTS = [
  ...WORDS,
  ...["a,b,c", ",a,,b,", "  Hello wide  World ", "a😀b👍🏽é", "ab12cd345", "x=1,y=2,z", "a:1,b:2", "aaa", "banana"],
  ...["1.2.3|4", "straße İ ǆ ΟΔΟΣ", "tab\tand\nline", "50%_off\\", 'O\'Neil "q"', " ", "\u0001\u001f"],
];

/** Awkward values, by column name or else by type. */
const POOLS: Readonly<Record<string, readonly Value[]>> = {
  int: SMALL,
  i: [...SMALL, 15, -25, 1250, 46341, 2147483647, -2147483648],
  bigint: [0, 1, -5, 3, 2147483648, 9007199254740991, 9007199254740993n, 2n ** 63n - 1n, -(2n ** 63n)],
  double: [0, 1, 2.5, -2.5, 0.5, 1.005, 1234.5678, 0.1, 1e-4, 1e7, 123456789.125, 3e10, -1e300, Number.NaN, 1 / 0],
  string: WORDS,
  s: TEXTS,
  t: TEXTS,
  numeral: [
    "1",
    " 2 ",
    "-3",
    "+4",
    "007",
    "1.5",
    "1e2",
    ".5",
    "5.",
    "1d",
    "",
    "x",
    "NaN",
    "-inf",
    "true",
    "2147483648",
  ],
  moment: [
    ...[
      "2024-02-29",
      "2023-02-29",
      "2024",
      "2024-3",
      "2024-3-5 6:7:8",
      "2024-03-05T06:07:08.123456789Z",
      " 1999-12-31 ",
    ],
    ...["2024-03-05 06:07:08+05:30", "2024-07-01 00:00:00 Europe/Paris", "2024-03-05 25:00", "05/03/2024", "20240305"],
    ...[
      "5 Mar 2024",
      "2024-03-05T",
      "2024-03-05 06",
      "24-03-05",
      "0001-01-01",
      "2024-03-05 06:07",
      "12/31/99 11:59 pm",
    ],
  ],
  doc: [
    ...['{"a":1,"b":{"c":"x"}}', '{"a":[1,2,null],"b":null}', "[1,2,3]", '[{"a":1},{"a":"x"},{"b":2}]', "{}", "[]", ""],
    ...[
      "not json",
      '{"a":1',
      "{'a':'é'}",
      '{"a":["😀"],"b":{"😀":"é"}}',
      '{"a":1.50,"b":1e3} x',
      '"text"',
      "12",
      "null",
      "[[1,2],[3],[]]",
      '{"A":true}',
    ],
    ...[
      '{"a": "2024-02-29", "b": { "c" : [ 1.0 ] }}',
      '{"b":9007199254740993}',
      '["a", "b\\n", 1]',
      '{"a":"NaN","b":"1"}',
    ],
    ...['{"a":[{"a":1},{"a":[2,3]}]}', '{"b":"x","a":2}', '{"a":[1,"x"],"b":"y"}'],
  ],
  boolean: [true, false],
  date: [0, -1, 19782, 19753, 10956, 20093, -141428, 2932896],
  timestamp: [
    "1970-01-01",
    "1969-12-31 23:59:59.5",
    "2024-02-29 23:59:59",
    "2025-01-05 06:07:08.123456",
    "1582-10-10 12:00",
  ].map((text) => readTimestamp(text) as Long),
};

function randomValue(random: Random, type: DataType, name = ""): Value {
  if (random.chance(0.12)) return null;
  if (type.kind === "array") return random.several(0, 4, () => randomValue(random, type.element));
  if (type.kind === "struct") return type.fields.map((field) => randomValue(random, field.type));
  if (type.kind !== "map") return random.pick(POOLS[name] ?? POOLS[type.kind]);
  const keys = [...new Set(random.several(0, 3, () => random.pick(WORDS)))];
  return new MapValue(
    keys,
    keys.map(() => randomValue(random, type.value)),
  );
}

export function randomTable(random: Random, rowCount: number): Table {
  const rows = Array.from({ length: rowCount }, (_, id) =>
    FIELDS.map(({ name, type }) => (name === "id" ? id : randomValue(random, type, name))),
  );
  return { fields: FIELDS, rows };
}

export const stringSql = (text: string): string => `'${text.replace(/['\\]/g, "\\$&")}'`;

function valueSql(value: Value, type: DataType): string {
  const cast = (sql: string): string => `CAST(${sql} AS ${typeDdl(type)})`;
  if (value === null) return cast("NULL");
  if (type.kind === "array") return cast(`array(${(value as Value[]).map((each) => valueSql(each, type.element))})`);
  if (type.kind === "struct")
    return cast(`struct(${type.fields.map((field, i) => valueSql((value as Value[])[i], field.type))})`);
  if (type.kind !== "map") return cast(stringSql(valueText(value, type)));
  const { keys, values } = value as MapValue;
  return cast(`map(${keys.flatMap((key, i) => [valueSql(key, type.key), valueSql(values[i], type.value)])})`);
}

/** The statement that gives Spark the same table. */
export function createViewSql(name: string, { fields, rows }: Table): string {
  const tuples = rows.map((row) => `(${fields.map(({ type }, i) => valueSql(row[i], type))})`);
  return `CREATE OR REPLACE TEMP VIEW ${name} AS SELECT * FROM VALUES ${tuples} AS t(${fields.map((field) => field.name)})`;
}

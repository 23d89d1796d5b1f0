import { select, type Table } from "../../scripts/differential/evaluate.ts";
import type { Scope } from "../../src/expr/check/scope.ts";
import { structOf, typeName } from "../../src/types/data-type.ts";
import { displayValue } from "../../src/types/display.ts";
import { ReshapeError } from "../../src/types/errors.ts";
import { fromJavaScript, fromJson } from "../../src/types/from-json.ts";
import { DEFAULT_LIMITS, type Limits, resolveLimits } from "../../src/types/limits.ts";
import { parseSchema } from "../../src/types/parse-type.ts";
import type { Value } from "../../src/types/value.ts";

export function tableOf(schema: string, rows: object[]): Table {
  const fields = parseSchema(schema);
  return { fields, rows: rows.map((row) => fromJson(fromJavaScript(row), structOf(fields)) as Value[]) };
}

export const ONE_ROW = tableOf(
  `id INT, n INT, big BIGINT, d DOUBLE, s STRING, numeral STRING, flag BOOLEAN, day DATE, ts TIMESTAMP, nums ARRAY<INT>,
   words ARRAY<STRING>, grid ARRAY<ARRAY<INT>>, attrs MAP<STRING,STRING>, person STRUCT<name:STRING,age:INT>,
   people ARRAY<STRUCT<name:STRING,age:INT>>, nothing STRING`,
  [
    {
      id: 0,
      n: 2,
      big: "9007199254740993",
      d: 1.005,
      s: "a😀b,c",
      numeral: " 7 ",
      flag: true,
      day: "2024-02-29",
      ts: "2024-02-29T23:58:59.123456Z",
      nums: [3, null, 1],
      words: ["b", "", "a"],
      grid: [[1], []],
      attrs: { b: "x", a: "y" },
      person: { name: "Ada", age: 36 },
      people: [{ name: "Zoë", age: 7 }, null],
    },
  ],
);

interface Setting {
  table?: Table;
  params?: Record<string, unknown>;
  limits?: Partial<Limits>;
  spend?: (units: number) => void;
}

const paramsOf = (params: object) =>
  new Map(Object.entries(params).map(([name, value]) => [name, fromJavaScript(value)]));

export const scopeOf = (params = {}, table = ONE_ROW): Scope => ({
  columns: table.fields.map((field, id) => ({ ...field, id })),
  params: paramsOf(params),
  limits: DEFAULT_LIMITS,
});

/** The columns of one item of a select, and its rows as `show` prints their cells. */
export function run(text: string, { table = ONE_ROW, params = {}, limits, spend = () => {} }: Setting = {}) {
  const { fields, run } = select(text, table.fields, paramsOf(params), { limits: resolveLimits(limits), spend });
  const rows = run(table.rows).map((row) => row.map((cell, i) => displayValue(cell, fields[i].type)).join(", "));
  return { fields, rows };
}

export function errorOf(work: () => unknown): ReshapeError | undefined {
  try {
    work();
  } catch (error) {
    if (error instanceof ReshapeError) return error;
    throw error;
  }
}

/** `type: value`, with further rows after semicolons, or else the code of the error. */
export function answer(text: string, setting?: Setting) {
  let result = "";
  const error = errorOf(() => {
    const { fields, rows } = run(text, setting);
    result = `${fields.map(({ type }) => typeName(type)).join(", ")}: ${rows.join("; ")}`;
  });
  return error?.code ?? result;
}

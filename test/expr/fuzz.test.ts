import { expect, it } from "vitest";
import { select } from "../../scripts/differential/evaluate.ts";
import { Random } from "../../scripts/differential/random.ts";
import { randomItem } from "../../scripts/differential/random-expression.ts";
import { randomTable } from "../../scripts/differential/table.ts";
import { FUNCTIONS } from "../../src/expr/registry.ts";
import { canFail } from "../../src/expr/traits.ts";
import { type DataType, typeDdl } from "../../src/types/data-type.ts";
import { resolveLimits } from "../../src/types/limits.ts";
import { parseSchema, parseType } from "../../src/types/parse-type.ts";
import { fitsInt, isList, MapValue, toLong, type Value } from "../../src/types/value.ts";
import { errorOf } from "./answer.ts";

const RUNS = Number(process.env.FUZZ_RUNS ?? 3000);
const SEED = Number(process.env.FUZZ_SEED ?? 1);
const TIMEOUT = 60_000 + RUNS * 10;

const JUNK = [
  ..."()[],.:*+-/%<>='\"`\\!|\n\0😀\ud800",
  ...["::", "->", "/*", "--", "1e", "1.", "99999999999999999999", "NULL", "x", "__proto__", "constructor", ":p", "''"],
  ...[
    "AS",
    "IN",
    "NOT",
    "CASE",
    "WHEN",
    "END",
    "FROM",
    "DISTINCT",
    "EXCEPT",
    "INTERVAL",
    "1 DAY",
    "ARRAY",
    "STRUCT",
    "X'",
  ],
  ...[
    "INTERVAL 1 DAY",
    "X'41'",
    "array()",
    "map()",
    "struct()",
    "(x, y) -> y",
    "x -> x",
    "person.*",
    "cast(scores AS VARIANT)",
  ],
];
const NAMES = [...FUNCTIONS.keys()];

/** The text with up to three of its tokens removed, replaced or added. */
function damage(random: Random, text: string) {
  const tokens = text.match(/\w+|[^\w]/gu) ?? [];
  for (let edits = random.below(4); edits > 0; edits--) {
    const added = random.several(0, 1, () => random.pick(random.pick([JUNK, JUNK, NAMES, tokens])));
    tokens.splice(random.below(tokens.length + 1), random.below(2), ...added);
  }
  return tokens.join("");
}

function fits(value: Value, type: DataType): boolean {
  if (value === null || type.kind === "variant") return value !== undefined;
  switch (type.kind) {
    case "array":
      return isList(value) && Array.from(value).every((element) => fits(element, type.element));
    case "struct":
      return (
        isList(value) &&
        value.length === type.fields.length &&
        type.fields.every((field, i) => fits(value[i], field.type))
      );
    case "map":
      return (
        value instanceof MapValue &&
        value.keys.every((key, i) => key !== null && fits(key, type.key) && fits(value.values[i], type.value))
      );
    case "int":
    case "date":
      return typeof value === "number" && fitsInt(value) && Object.is(value, value | 0);
    case "bigint":
    case "timestamp":
      return typeof value === "bigint" ? toLong(value) === value : Number.isSafeInteger(value) && !Object.is(value, -0);
    default:
      return type.kind === "binary"
        ? value instanceof Uint8Array
        : typeof value === (type.kind === "double" ? "number" : type.kind);
  }
}

it(
  "gives each expression values of its type, or a coded error",
  () => {
    const random = new Random(SEED);
    const { fields, rows } = randomTable(random, 40);
    const params = new Map([["p", new MapValue(["a"], [[1, "x"]])]]);
    const runtime = { limits: resolveLimits({ maxValueElements: 2000, maxValueCharacters: 20_000 }), spend() {} };
    const operand = () => (random.chance(0.3) ? random.pick(JUNK.slice(-9)) : random.pick(fields).name);
    let answered = 0;
    for (let i = 0; i < RUNS; i++) {
      const text = damage(
        random,
        i % 3 === 0 ? `${random.pick(NAMES)}(${random.several(0, 4, operand)})` : randomItem(random),
      );
      const attempt = () => {
        const selection = select(text, fields, params, runtime);

        const error = errorOf(() => {
          const result = selection.run(random.several(3, 3, () => random.pick(rows)));
          if (!result.every((row) => fits(row, { kind: "struct", fields: selection.fields })))
            throw new Error("Wrong type");
          answered++;
        });
        const isUnforeseen = error?.code === "BAD_VALUE" && !/sum/.test(text) && !selection.exprs.some(canFail);
        if (isUnforeseen || error?.code === "BAD_TRANSFORM") throw new Error(`Unforeseen: ${error?.message}`);
      };
      try {
        errorOf(attempt);
      } catch (cause) {
        throw new Error(`${JSON.stringify(text)}: ${cause}`, { cause });
      }
    }
    expect(answered).toBeGreaterThan(RUNS / 10);
  },
  TIMEOUT,
);

it(
  "reads each schema back from its own spelling, or gives a coded error",
  () => {
    const random = new Random(SEED);
    const name = () => random.pick(["a", "B", "`a b`", "```", "`é`", "1", "array", "not"]).replace("```", "````");
    const type = (depth: number): string => {
      if (depth === 0) return random.pick(["INT", "long", "DECIMAL(5, 2)", "varchar(3)", "VARIANT", "string"]);
      const inner = () => type(random.below(depth));
      const fields = () => random.several(0, 3, () => `${name()}: ${inner()}`);
      return random.pick([
        () => `ARRAY<${inner()}>`,
        () => `MAP<${inner()}, ${inner()}>`,
        () => `STRUCT<${fields()}>`,
      ])();
    };
    let read = 0;
    for (let i = 0; i < RUNS; i++) {
      const text = damage(random, random.several(1, 2, () => `${name()} ${type(random.below(4))}`).join());
      let types: DataType[] = [];
      errorOf(() => {
        types = parseSchema(text).map((field) => field.type);
        read++;
      });
      for (const each of types) expect(parseType(typeDdl(each)), text).toEqual(each);
    }
    expect(read).toBeGreaterThan(RUNS / 10);
  },
  TIMEOUT,
);
